/* The mean first passage time from the open chain to the MFE structure.
 *
 *     cc mfpt.c $(pkg-config --cflags --libs fastkin) -o mfpt
 *     ./mfpt GGCGCAAUAGCGCC 500 8
 */
#include <stdio.h>
#include <stdlib.h>

#include <fastkin.h>

int main(int argc, char **argv)
{
    fastkin_model *model = NULL;
    fastkin_result *result = NULL;
    fastkin_options options;
    double mean = 0;
    int failed;

    if (argc != 4 || atoi(argv[2]) < 1) {
        fprintf(stderr, "usage: %s SEQUENCE RUNS SEED\n", argv[0]);
        return 2;
    }

    fastkin_options_init(&options, sizeof options);
    options.runs = atoi(argv[2]);
    options.seed = strtoull(argv[3], NULL, 10);

    failed = fastkin_model_create(NULL, &model)
        || fastkin_mfpt(model, argv[1], &options, &result)
        || fastkin_result_number(result, "mean", &mean);
    if (failed)
        fprintf(stderr, "%s\n", fastkin_error());
    else
        printf("mean first passage time %.17g\n", mean);

    fastkin_result_free(result);
    fastkin_model_free(model);
    return failed;
}
