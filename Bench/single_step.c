/* Prints the nanoseconds that one call of fastkin_simulation_step takes on a sequence. */
#include <stdio.h>
#include <time.h>

#include <fastkin.h>

int main(int argc, char **argv)
{
    const long calls = 10000000;
    fastkin_model *model;
    fastkin_simulation *simulation;
    if (argc != 2)
        return 1;
    if (fastkin_model_create(NULL, &model) || fastkin_simulation_create(model, argv[1], NULL, &simulation))
        return 1;

    clock_t start = clock();
    for (long call = 0; call < calls; call++)
        if (fastkin_simulation_step(simulation, NULL))
            return 1;
    printf("%f\n", (double)(clock() - start) / CLOCKS_PER_SEC * 1e9 / calls);
    return 0;
}
