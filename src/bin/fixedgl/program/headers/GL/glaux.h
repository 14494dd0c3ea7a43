/* Stands in for what GLUT programs take from GLAUX: its bitmap loader and its shapes. */
#ifndef FIXEDGL_GLAUX_H
#define FIXEDGL_GLAUX_H

#include <windows.h>

#include <GL/freeglut.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct _AUX_RGBImageRec {
    GLint sizeX, sizeY;
    unsigned char *data;
} AUX_RGBImageRec;

static inline unsigned long fixedgl_little_endian(const unsigned char *bytes, int count) {
    return count ? bytes[0] | fixedgl_little_endian(bytes + 1, count - 1) << 8 : 0;
}

/* Reads one row of `width` pixels as RGB. Depths up to 8 go through `palette`. */
static inline void fixedgl_read_bitmap_row(const unsigned char *row, long width, int depth,
                                           const unsigned char *palette, unsigned char *rgb) {
    long x;
    int channel;
    for (x = 0; x < width; x++) {
        const unsigned char *bgr = row + x * depth / 8;
        unsigned long packed = depth == 16 ? fixedgl_little_endian(bgr, 2) : 0;
        if (depth <= 8) bgr = palette + 4 * (*bgr >> (8 - depth - x * depth % 8) & ((1 << depth) - 1));
        for (channel = 2; channel >= 0; channel--) {
            *rgb++ = depth == 16 ? (packed >> 5 * channel & 31) * 255 / 31 : bgr[channel];
        }
    }
}

/* An uncompressed .bmp as RGB, bottom row first and unpadded; or NULL. The caller frees both parts. */
static inline AUX_RGBImageRec *fixedgl_read_bitmap(FILE *file) {
    unsigned char header[54], palette[1024] = {0}, *row;
    long width, height, stride, y;
    int depth, compression, is_top_down;
    AUX_RGBImageRec *image;

    if (fread(header, sizeof header, 1, file) != 1 || header[0] != 'B' || header[1] != 'M') return NULL;
    width = (int)fixedgl_little_endian(header + 18, 4);
    height = (int)fixedgl_little_endian(header + 22, 4);
    depth = (int)fixedgl_little_endian(header + 28, 2);
    compression = (int)fixedgl_little_endian(header + 30, 4);
    is_top_down = height < 0;
    height = labs(height);
    if (width < 1 || width > 16384 || height < 1 || height > 16384) return NULL;
    if (depth != 1 && depth != 4 && depth != 8 && depth != 16 && depth != 24 && depth != 32) return NULL;
    if (compression != 0 && !(compression == 3 && depth == 32)) return NULL;

    fseek(file, 14 + (long)fixedgl_little_endian(header + 14, 4), SEEK_SET);
    if (depth <= 8 && !fread(palette, 4, (size_t)1 << depth, file)) return NULL;
    fseek(file, (long)fixedgl_little_endian(header + 10, 4), SEEK_SET);

    stride = (width * depth + 31) / 32 * 4;
    row = (unsigned char *)malloc(stride);
    image = (AUX_RGBImageRec *)malloc(sizeof *image);
    image->sizeX = (GLint)width;
    image->sizeY = (GLint)height;
    /* Room to spare: GL reads rows as padded to four bytes unless it is told otherwise. */
    image->data = (unsigned char *)calloc(height, width * 3 + 3);
    for (y = 0; image->data && y < height && fread(row, stride, 1, file) == 1; y++) {
        long place = is_top_down ? height - 1 - y : y;
        fixedgl_read_bitmap_row(row, width, depth, palette, image->data + place * width * 3);
    }
    free(row);
    if (y == height) return image;
    free(image->data);
    free(image);
    return NULL;
}

static inline AUX_RGBImageRec *auxDIBImageLoadA(const char *path) {
    FILE *file = fopen(path, "rb");
    AUX_RGBImageRec *image = file ? fixedgl_read_bitmap(file) : NULL;
    if (!image) {
        fprintf(stderr, "auxDIBImageLoad: %s %s\n", path,
                file ? "is not a whole, uncompressed .bmp file" : "cannot be opened");
    }
    if (file) fclose(file);
    return image;
}
static inline AUX_RGBImageRec *auxDIBImageLoadW(const wchar_t *wide) {
    char path[4096];
    snprintf(path, sizeof path, "%ls", wide);
    return auxDIBImageLoadA(path);
}
#ifdef __cplusplus
static inline AUX_RGBImageRec *auxDIBImageLoad(const char *path) { return auxDIBImageLoadA(path); }
static inline AUX_RGBImageRec *auxDIBImageLoad(const wchar_t *path) { return auxDIBImageLoadW(path); }
#else
#define auxDIBImageLoad auxDIBImageLoadA
#endif

#define auxSolidCube glutSolidCube
#define auxWireCube glutWireCube
#define auxSolidTeapot glutSolidTeapot
#define auxWireTeapot glutWireTeapot
#define auxSolidSphere(radius) glutSolidSphere(radius, 16, 16)
#define auxWireSphere(radius) glutWireSphere(radius, 16, 16)
#define auxSolidCone(radius, height) glutSolidCone(radius, height, 15, 10)
#define auxWireCone(radius, height) glutWireCone(radius, height, 15, 10)
#define auxSolidTorus(inner, outer) glutSolidTorus(inner, outer, 8, 15)
#define auxWireTorus(inner, outer) glutWireTorus(inner, outer, 5, 10)

#endif
