/* Stands in for the headers of Microsoft's C library, which Debian does not have. A function that
 * is declared here is one that the library may call. */
#include <stddef.h>

#define static_assert _Static_assert
#define HUGE_VAL __builtin_huge_val()

void *calloc(size_t count, size_t size);
void *malloc(size_t size);
void free(void *memory);
int abs(int x);
long long llabs(long long x);

int memcmp(const void *a, const void *b, size_t size);
void *memcpy(void *to, const void *from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int byte, size_t size);
int strcmp(const char *a, const char *b);

double ceil(double x);
double cos(double x);
double exp(double x);
double exp2(double x);
double expm1(double x);
double fabs(double x);
double floor(double x);
double log10(double x);
double round(double x);
double sin(double x);
double sqrt(double x);
double tan(double x);
double fmax(double x, double y);
double fmin(double x, double y);
double hypot(double x, double y);
double pow(double x, double y);
double ldexp(double x, int exponent);
long lround(double x);
long long llround(double x);
