/* Ends a test with the line that failed, and the library's last error. */
#include <stdio.h>
#include <stdlib.h>

#include <fastkin.h>

#define REQUIRE(condition) \
    do { \
        if (!(condition)) { \
            printf("line %d: %s (%s)\n", __LINE__, #condition, fastkin_error()); \
            exit(1); \
        } \
    } while (0)
#define OK(call) REQUIRE((call) == FASTKIN_OK)
