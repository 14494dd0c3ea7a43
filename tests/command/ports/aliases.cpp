#include "show.h"
#include <algorithm>
#include <cstring>
#include <iostream>
#include <string>
#include <vector>
using namespace std;

#define AT(row, column) cells[(row) * 2 + (column)]
typedef float Matrix[2][2];

struct Star {
    int x, pull;
    Star() : x(rand() % 100), pull(0) {}
    void attract(const Star &other) { pull += other.x - x; }
};

class Row {
    float all[2];
    string title;
public:
    float &operator[](int at) { return all[at]; }
    float operator[](int at) const { return all[at]; }
    Row &operator++() { all[0]++; return *this; }
    const string &name() const { return title; }
    void rename(const string &to) { title = to + "+"; }
    friend ostream &operator<<(ostream &out, const Row &row) { return out << row.title << row[0]; }
};

int cells[4];

int min(int a, int b) { return a < b ? a : b; }
void exchange(int *a, int *b) { int t = *a; *a = *b; *b = t; }
void multiply(Matrix a, Matrix b, Matrix to) {
    Matrix t = {};
    for (int i = 0; i < 8; i++) t[i / 4][i % 2] += a[i / 4][i / 2 % 2] * b[i / 2 % 2][i % 2];
    memcpy(to, t, sizeof t);
}
void shout(char *s) { while (*s) { *s -= 32; s++; } }
int measure(const char *s) { int n = 0; while (*s++) n++; return n; }
const char *pick(const char *a, const char *b, int first) { return first ? a : b; }

int main(int argc, char **argv) {
    vector<Star> stars(3);
    for (int i = 0; i < 3; i++) for (int j = 0; j < 3; j++) stars[i].attract(stars[j]);
    for (const Star &star : stars) cout << star.x << ' ' << star.pull << endl;

    memset(cells, -1, sizeof cells);
    memset(cells, 0, 2 * sizeof(int));
    AT(1, 1) = 7;
    for (int i = 0; i < 4; i++) exchange(&cells[i], &cells[3]);
    Matrix m = {{1, 2}, {3, 4}};
    multiply(m, m, m);
    cout << cells[0] << cells[2] << cells[3] << ' ' << m[1][0] << endl;

    cout << min(1, 2) << min(1.5, 2.5) << endl;

    vector<Row> rows(2);
    rows[0][0] = 2.5f;
    ++rows[0];
    rows[0].rename(string(2, 'a'));
    rows[1].rename(rows[0].name());
    vector<string> words = {"pear", "fig"};
    words[0] += words[1];
    sort(words.begin(), words.end());
    cout << rows[0] << rows[1].name() << words[1].substr(2, 3) << endl;

    char line[32] = "one", word[] = "loud", *same = line;
    strcpy(line, "two");
    sprintf(line + strlen(line), "%d", measure(word));
    shout(word);
    cout << same << word << pick("a", "b", argc) << endl;
    show(&argc, argv);
}
