// Steps one trajectory, and prints each structure whose energy is lower than all before it.
//
//     c++ step.cpp $(pkg-config --cflags --libs fastkin) -o step
//     ./step GGCGCAAUAGCGCC 1000 8
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>

#include <fastkin.h>

static void check(int status)
{
    if (status != FASTKIN_OK)
        throw std::runtime_error(fastkin_error());
}

static void walk(const std::string &sequence, long steps, uint64_t seed)
{
    fastkin_model *model;
    check(fastkin_model_create(nullptr, &model));
    std::unique_ptr<fastkin_model, decltype(&fastkin_model_free)> modelOwner(model, fastkin_model_free);

    fastkin_options options;
    check(fastkin_options_init(&options, sizeof options));
    options.seed = seed;
    fastkin_simulation *simulation;
    check(fastkin_simulation_create(model, sequence.c_str(), &options, &simulation));
    std::unique_ptr<fastkin_simulation, decltype(&fastkin_simulation_free)> owner(simulation, fastkin_simulation_free);

    fastkin_state state{};
    state.size = sizeof state;
    std::string structure(sequence.size() + 1, '\0');
    double lowest = 0;
    int32_t moved = 1;
    while (moved && state.steps < steps) {
        check(fastkin_simulation_step(simulation, &moved));
        check(fastkin_simulation_state(simulation, &state));
        if (state.energy < lowest) {
            lowest = state.energy;
            check(fastkin_simulation_structure(simulation, &structure[0], structure.size(), nullptr));
            std::printf("%s %6.2f at time %g\n", structure.c_str(), state.energy, state.time);
        }
    }
    std::printf("%ld steps took time %.17g\n", static_cast<long>(state.steps), state.time);
}

int main(int argc, char **argv)
{
    try {
        if (argc != 4)
            throw std::runtime_error("usage: step SEQUENCE STEPS SEED");
        walk(argv[1], std::stol(argv[2]), std::stoull(argv[3]));
        return 0;
    } catch (const std::exception &error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
