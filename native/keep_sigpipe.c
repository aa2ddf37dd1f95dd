/*
 * Linked into the library with --wrap=signal. The .NET runtime ignores SIGPIPE when it starts, which would keep a host
 * from ending when the reader of its output has left. This takes the runtime's calls of signal, and no others.
 */
#include <signal.h>

typedef void (*handler)(int);

handler __real_signal(int number, handler action);

__attribute__((visibility("hidden"))) handler __wrap_signal(int number, handler action)
{
    return number == SIGPIPE ? SIG_DFL : __real_signal(number, action);
}
