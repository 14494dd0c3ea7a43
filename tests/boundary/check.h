/* Every pointer argument is a heap block of exactly the size that the specification names, and is
 * freed after its call. valgrind then sees a byte too many, and a pointer that was wrongly kept. */
#ifndef CHECK_H
#define CHECK_H

#include <GL/glut.h>
#include <stddef.h>

/* `count` ones; a copy of the values; room that the call must fill. */
#define ONES(type, count) ((type *)repeated(&(type){1}, sizeof(type), count))
#define LIST(type, ...) ((type *)repeated((type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}), 1))
#define OUT(type, count) ((type *)block(sizeof(type) * (count), FILLED))

/* Runs statements, and requires this error of them. */
#define FAILS(error, ...) do { __VA_ARGS__; conclude(error, #__VA_ARGS__); } while (0)
#define OK(...) FAILS(GL_NO_ERROR, __VA_ARGS__)
#define REQUIRE(condition) require(condition, #condition)

enum Expectation { ANYTHING, FILLED };

void *block(size_t bytes, enum Expectation expectation);
void *repeated(const void *value, size_t bytes, size_t count);
void conclude(GLenum error, const char *calls);
void require(int condition, const char *text);

void check_vertices(void);
void check_state(void);
void check_arrays(void);
void check_pixels(void);
void check_textures(void);
void check_glu(void);

#endif
