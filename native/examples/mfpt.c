/* The mean first passage time from the open chain to the MFE structure.
 *
 *     cc mfpt.c $(pkg-config --cflags --libs fastkin) -o mfpt
 *     ./mfpt GGCGCAAUAGCGCC 500 8
 */
#include <stdio.h>

#include <fastkin.h>

int main(int argc, char **argv)
{
    fastkin_job *job = NULL;
    fastkin_result *result = NULL;
    double mean = 0;
    int failed;

    if (argc != 4) {
        fprintf(stderr, "usage: %s SEQUENCE RUNS SEED\n", argv[0]);
        return 2;
    }

    failed = fastkin_job_create(argv[1], &job)
        || fastkin_job_set(job, "runs", argv[2])
        || fastkin_job_set(job, "seed", argv[3])
        || fastkin_job_perform(job, "mfpt", NULL, NULL, &result)
        || fastkin_result_number(result, "mean", &mean);
    if (failed)
        fprintf(stderr, "%s\n", fastkin_error());
    else
        printf("mean first passage time %.17g\n", mean);

    fastkin_result_free(result);
    fastkin_job_free(job);
    return failed;
}
