/* Uses and misuses the C ABI. The argument names one check, which ends by printing "ok".
 * FUZZ_SECONDS lengthens the fuzzing.
 */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "check.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const char *const SECIS = "CCUCGAGGGGAACCCGAAAGGGACCCGAGAGG";
static fastkin_model *model;

static fastkin_options defaults(void)
{
    fastkin_options options;
    OK(fastkin_options_init(&options, sizeof options));
    options.seed = 1;
    return options;
}

static void misuse(void)
{
    fastkin_options options = defaults();
    fastkin_result *result = (fastkin_result *)model; /* not NULL, to show that a failed call clears it */
    fastkin_simulation *simulation;
    char text[8] = "intact";
    size_t needed;
    double number;

    REQUIRE(fastkin_abi_version() == FASTKIN_ABI_VERSION && fastkin_error()[0] == 0);
    REQUIRE(fastkin_fold(model, "GGZCC", NULL, &result) == FASTKIN_ERROR_INPUT);
    REQUIRE(result == NULL && strstr(fastkin_error(), "'Z'"));
    REQUIRE(fastkin_fold(NULL, SECIS, NULL, &result) == FASTKIN_ERROR_NULL);
    REQUIRE(fastkin_fold(model, NULL, NULL, &result) == FASTKIN_ERROR_NULL);
    REQUIRE(fastkin_fold(model, SECIS, NULL, NULL) == FASTKIN_ERROR_NULL);
    REQUIRE(fastkin_fold((fastkin_model *)text, SECIS, NULL, &result) == FASTKIN_ERROR_HANDLE);
    REQUIRE(fastkin_options_init(&options, 4) == FASTKIN_ERROR_INPUT);
    options.target_count = 1;
    REQUIRE(fastkin_mfpt(model, SECIS, &options, &result) == FASTKIN_ERROR_NULL);

    OK(fastkin_fold(model, SECIS, NULL, &result));
    REQUIRE(fastkin_result_text(result, "structure", text, sizeof text, &needed) == FASTKIN_ERROR_BUFFER);
    REQUIRE(needed == 33 && strcmp(text, "intact") == 0);
    REQUIRE(fastkin_result_number(result, "samples", &number) == FASTKIN_ERROR_NO_VALUE);
    REQUIRE(fastkin_result_runs(result, "time", &number, 1, NULL) == FASTKIN_ERROR_NO_VALUE);
    REQUIRE(fastkin_result_number(result, "settings.dangles", &number) == FASTKIN_OK && number == 2);
    REQUIRE(fastkin_simulation_step((fastkin_simulation *)result, NULL) == FASTKIN_ERROR_HANDLE);
    REQUIRE(fastkin_model_free((fastkin_model *)result) == FASTKIN_ERROR_HANDLE);
    OK(fastkin_result_free(result));
    REQUIRE(fastkin_result_free(result) == FASTKIN_ERROR_HANDLE && fastkin_result_free(NULL) == FASTKIN_OK);

    OK(fastkin_neighbors(model, "GGGAAACC", NULL, &result));
    REQUIRE(fastkin_result_length(result, "neighbors", &needed) == FASTKIN_OK && needed == 6);
    REQUIRE(fastkin_result_number(result, "neighbors.5.rate", &number) == FASTKIN_OK && number > 0);
    REQUIRE(fastkin_result_number(result, "neighbors.6.rate", &number) == FASTKIN_ERROR_NO_VALUE);

    /* A simulation outlives its model. */
    OK(fastkin_simulation_create(model, SECIS, NULL, &simulation));
    OK(fastkin_model_free(model));
    OK(fastkin_simulation_step(simulation, NULL));
    REQUIRE(fastkin_energy(model, "GGG", "...", &number) == FASTKIN_ERROR_HANDLE);
    REQUIRE(fastkin_simulation_advance(simulation, 1, NAN, NULL) == FASTKIN_ERROR_INPUT);
    OK(fastkin_simulation_free(simulation));
    REQUIRE(fastkin_simulation_step(simulation, NULL) == FASTKIN_ERROR_HANDLE);
}

static pthread_t caller;

static int third_call_cancels(double fraction, void *user)
{
    int *calls = user;
    REQUIRE(fraction >= 0 && fraction <= 1 && pthread_equal(pthread_self(), caller));
    ++*calls;
    return *calls == 3;
}

static void cancel(void)
{
    fastkin_options options = defaults();
    fastkin_result *result;
    int calls = 0;
    caller = pthread_self();
    options.steps = INT64_MAX;
    options.progress = third_call_cancels;
    options.user = &calls;
    REQUIRE(fastkin_run(model, SECIS, &options, &result) == FASTKIN_ERROR_CANCELLED && calls == 3 && result == NULL);
}

/* The slot holds a run's number, and gets that run's time. Each thread first fails on a bad letter of its own, and must
 * still find that letter in its error message at the end.
 */
static void *walk(void *slot)
{
    fastkin_options options = defaults();
    fastkin_simulation *simulation;
    fastkin_state state = {.size = sizeof state};
    int run = (int)*(double *)slot;
    char bad[] = {"EFILPQJZ"[run], 0};
    char quoted[] = {'\'', bad[0], 0};
    REQUIRE(fastkin_simulation_create(model, bad, &options, &simulation) == FASTKIN_ERROR_INPUT);
    OK(fastkin_simulation_create(model, SECIS, &options, &simulation));
    OK(fastkin_simulation_reset(simulation, 1, run));
    for (int step = 0; step < 100000; step++)
        OK(fastkin_simulation_step(simulation, NULL));
    OK(fastkin_simulation_state(simulation, &state));
    OK(fastkin_simulation_free(simulation));
    REQUIRE(strstr(fastkin_error(), quoted));
    *(double *)slot = state.time;
    return NULL;
}

static void threads(void)
{
    fastkin_options options = defaults();
    fastkin_result *result;
    pthread_t ids[8];
    double serial[8];
    double parallel[8];
    options.steps = 100000;
    options.runs = 8;
    options.threads = 1;
    OK(fastkin_run(model, SECIS, &options, &result));
    OK(fastkin_result_runs(result, "time", serial, 8, NULL));
    for (int k = 0; k < 8; k++) {
        parallel[k] = k;
        REQUIRE(pthread_create(&ids[k], NULL, walk, &parallel[k]) == 0);
    }
    for (int k = 0; k < 8; k++)
        REQUIRE(pthread_join(ids[k], NULL) == 0 && parallel[k] == serial[k]);
}

static long peak_kilobytes(void)
{
    char line[200];
    long peak = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (fgets(line, sizeof line, status)) {
        if (sscanf(line, "VmHWM: %ld", &peak) == 1)
            break;
    }
    fclose(status);
    return peak;
}

/* The garbage collector settles within the first fifth. A leak of 200 bytes a cycle would show after it. */
static void memory(void)
{
    long settled = 0;
    for (int cycle = 0; cycle < 100000; cycle++) {
        fastkin_simulation *simulation;
        OK(fastkin_simulation_create(model, SECIS, NULL, &simulation));
        OK(fastkin_simulation_advance(simulation, 3, INFINITY, NULL));
        OK(fastkin_simulation_free(simulation));
        if (cycle == 20000)
            settled = peak_kilobytes();
    }
    printf("peak KB after 2e4 cycles %ld, after 1e5 %ld\n", settled, peak_kilobytes());
    REQUIRE(settled > 0 && peak_kilobytes() - settled < 16000);
}

/* A random number below count, from a fixed series. */
static unsigned pick(size_t count)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (unsigned)(state >> 33) % count;
}

#define ANY(array) (array)[pick(COUNT(array))]

/* Some mutants ask for endless work, so each gets a tenth of a second. */
static int impatient(double fraction, void *user)
{
    int *calls = user;
    (void)fraction;
    ++*calls;
    return *calls > 1;
}

typedef int (*command)(const fastkin_model *, const char *, const fastkin_options *, fastkin_result **);

/* What the fuzzing picks from. A value that is repeated is picked more often. */
static const command commands[] = {
    fastkin_eval, fastkin_fold, fastkin_neighbors, fastkin_degree, fastkin_run,
    fastkin_mfpt, fastkin_compare, fastkin_exact, fastkin_occupancy};
static const char *const texts[] = {
    "(((....)))", "..........", ".", "", NULL, "((", "\xff\xfe", "(........)", "mean", "states.0.name", "time", "a..b"};
static const char *const sequences[] = {"GGGGGCCCCC", "GGGGGCCCCC", "GGGGGCCCCC", "GGGGGCCCCC", "A", "", NULL, "GGN"};
static const double reals[] = {0, 1, 10, 0.5, -1, -2, 1e-320, 1e-90, 1e90, 1e308, NAN, INFINITY};
static const int32_t integers[] = {0, 1, 1, 2, 3, 4, 9, 11, -1, INT32_MIN, INT32_MAX};

/* Changes up to five fields, and now and then the size of the struct. */
static void mutate(fastkin_options *o)
{
    int32_t *integer_fields[] = {&o->initial_length, &o->moves, &o->rates, &o->algorithm, &o->hastings, &o->recurrence,
                                 &o->unsynchronized, &o->runs, &o->samples, &o->top, &o->threads, &o->memory};
    double *real_fields[] = {&o->time, &o->k0, &o->transcribe};
    size_t *count_fields[] = {&o->target_count, &o->structure_count, &o->time_count, &o->state_count, &o->pause_count};

    for (unsigned changes = pick(6); changes > 0; changes--) {
        switch (pick(8)) {
        case 0:
            o->start = ANY(texts);
            break;
        case 1:
        case 2:
            *ANY(count_fields) = pick(20) ? pick(3) : SIZE_MAX;
            break;
        case 3:
        case 4:
            *ANY(real_fields) = ANY(reals);
            break;
        default:
            *ANY(integer_fields) = ANY(integers);
        }
    }
    if (pick(50) == 0)
        o->size += ANY(integers);
}

static void fuzz_once(void)
{
    fastkin_options o = defaults();
    double times[] = {ANY(reals), ANY(reals)};
    const char *structures[] = {ANY(texts), ANY(texts)};
    fastkin_member members[] = {{ANY(texts), ANY(texts)}, {ANY(texts), ANY(texts)}};
    fastkin_pause pauses[] = {{ANY(reals), ANY(integers)}, {ANY(reals), 5}};
    fastkin_result *result;
    fastkin_simulation *simulation;
    char text[16];
    double numbers[4];
    size_t needed;
    int calls = 0;

    o.targets = structures;
    o.structures = structures;
    o.times = times;
    o.states = members;
    o.pauses = pauses;
    o.progress = impatient;
    o.user = &calls;
    o.steps = pick(4) ? 20 : ANY(integers);
    o.runs = 3;
    mutate(&o);

    REQUIRE(ANY(commands)(model, ANY(sequences), &o, &result) != FASTKIN_ERROR_INTERNAL);
    REQUIRE(fastkin_result_text(result, ANY(texts), text, pick(sizeof text), &needed) != FASTKIN_ERROR_INTERNAL);
    REQUIRE(fastkin_result_runs(result, ANY(texts), numbers, pick(COUNT(numbers) + 1), NULL) != FASTKIN_ERROR_INTERNAL);

    /* A simulation has no callback, and Algorithm 1 can reject without end. */
    if (o.algorithm == FASTKIN_MC_TIME)
        o.algorithm = FASTKIN_MC_GEOMETRIC;
    REQUIRE(fastkin_simulation_create(model, ANY(sequences), &o, &simulation) != FASTKIN_ERROR_INTERNAL);
    REQUIRE(fastkin_simulation_advance(simulation, (int64_t)pick(20) - 2, ANY(reals), NULL) != FASTKIN_ERROR_INTERNAL);
    REQUIRE(fastkin_simulation_structure(simulation, text, pick(sizeof text), NULL) != FASTKIN_ERROR_INTERNAL);
    OK(fastkin_result_free(result));
    OK(fastkin_simulation_free(simulation));
}

static void fuzz(void)
{
    const char *seconds = getenv("FUZZ_SECONDS");
    time_t end = time(NULL) + (seconds ? atoi(seconds) : 0);
    long rounds = 0;
    while (rounds < 3000 || (seconds && time(NULL) < end)) {
        fuzz_once();
        rounds++;
    }
    printf("%ld rounds\n", rounds);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } checks[] = {{"misuse", misuse}, {"cancel", cancel}, {"threads", threads}, {"memory", memory}, {"fuzz", fuzz}};
    OK(fastkin_model_create(NULL, &model));
    for (size_t k = 0; k < COUNT(checks); k++) {
        if (argc == 2 && strcmp(argv[1], checks[k].name) == 0) {
            checks[k].run();
            puts("ok");
            return 0;
        }
    }
    return 2;
}
