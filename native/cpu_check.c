/* Linked into builds for x86-64-v3. It runs before any AVX2 instruction, and says what to do on an older CPU. */
#include <stdio.h>
#include <unistd.h>

__attribute__((constructor)) static void check_cpu(void)
{
    __builtin_cpu_init();
    if (!(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma"))) {
        fputs("fastkin: error: this build needs a CPU with AVX2, and this CPU lacks it; "
              "use the baseline build: FASTKIN_CPU=baseline ./build.sh\n", stderr);
        _exit(1);
    }
}
