// The C library, as members of `std`. A C header brings its own into the global namespace.
// GCC folds many of these functions when their arguments are constant, so those "may be constant".
#pragma once
struct _IO_FILE { int __state; };
using FILE = _IO_FILE;
extern FILE* stdin;
extern FILE* stdout;
extern FILE* stderr;

namespace std {
using ::FILE;
using time_t = long;
using clock_t = long;

void abort() noexcept;
void exit(int status);
void* malloc(size_t size);
void* calloc(size_t count, size_t size);
void* realloc(void* memory, size_t size);
void free(void* memory);
char* getenv(const char* name);
int system(const char* command);
int rand();
void srand(unsigned seed);
int atoi(const char* text);
long atol(const char* text);
double atof(const char* text);
long strtol(const char* text, char** end, int base);
unsigned long strtoul(const char* text, char** end, int base);
double strtod(const char* text, char** end);
time_t time(time_t* result);
clock_t clock();

int printf(const char* format, ...);
int fprintf(FILE* file, const char* format, ...);
int sprintf(char* out, const char* format, ...);
int snprintf(char* out, size_t size, const char* format, ...);
int puts(const char* text);
int fputs(const char* text, FILE* file);
int putchar(int unit);
int getchar();
int fflush(FILE* file);
FILE* fopen(const char* path, const char* mode);
int fclose(FILE* file);

char* strerror(int code);
constexpr size_t strlen(const char* text);
constexpr int strcmp(const char* left, const char* right);
constexpr int strncmp(const char* left, const char* right, size_t count);
constexpr int memcmp(const void* left, const void* right, size_t count);
constexpr void* memcpy(void* to, const void* from, size_t count);
constexpr void* memmove(void* to, const void* from, size_t count);
constexpr void* memset(void* to, int byte, size_t count);
constexpr char* strcpy(char* to, const char* from);

constexpr int isalnum(int unit);
constexpr int isalpha(int unit);
constexpr int isdigit(int unit);
constexpr int islower(int unit);
constexpr int isprint(int unit);
constexpr int ispunct(int unit);
constexpr int isspace(int unit);
constexpr int isupper(int unit);
constexpr int isxdigit(int unit);
constexpr int tolower(int unit);
constexpr int toupper(int unit);

template <class T> using __real = conditional_t<__trait_floating_point<T>, T, double>;
template <class T> requires __trait_arithmetic<T> constexpr auto abs(T value) -> decltype(+value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> fabs(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> sqrt(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> cbrt(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> exp(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> exp2(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> log(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> log2(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> log10(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> sin(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> cos(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> tan(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> asin(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> acos(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> atan(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> floor(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> ceil(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> round(T value);
template <class T> requires __trait_arithmetic<T> constexpr __real<T> trunc(T value);
template <class T, class U> requires __trait_arithmetic<T> && __trait_arithmetic<U> constexpr __type_common<__real<T>, __real<U>> pow(T left, U right);
template <class T, class U> requires __trait_arithmetic<T> && __trait_arithmetic<U> constexpr __type_common<__real<T>, __real<U>> fmod(T left, U right);
template <class T, class U> requires __trait_arithmetic<T> && __trait_arithmetic<U> constexpr __type_common<__real<T>, __real<U>> atan2(T left, U right);
template <class T, class U> requires __trait_arithmetic<T> && __trait_arithmetic<U> constexpr __type_common<__real<T>, __real<U>> hypot(T left, U right);
template <class T, class U> requires __trait_arithmetic<T> && __trait_arithmetic<U> constexpr __type_common<__real<T>, __real<U>> fmin(T left, U right);
template <class T, class U> requires __trait_arithmetic<T> && __trait_arithmetic<U> constexpr __type_common<__real<T>, __real<U>> fmax(T left, U right);
template <class T, class U> requires __trait_arithmetic<T> && __trait_arithmetic<U> constexpr __type_common<__real<T>, __real<U>> copysign(T left, U right);
template <class T> requires __trait_arithmetic<T> constexpr bool isnan(T value);
template <class T> requires __trait_arithmetic<T> constexpr bool isinf(T value);
template <class T> requires __trait_arithmetic<T> constexpr bool isfinite(T value);
template <class T> requires __trait_arithmetic<T> constexpr bool signbit(T value);
}
