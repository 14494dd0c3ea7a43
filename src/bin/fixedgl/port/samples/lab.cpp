// Much of what coursework in C++ uses, for the mutation test to damage.
#include <GL/glut.h>
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <string>
#include <vector>
using namespace std;

const int SIDES = 2 * 3;
typedef float Row[SIDES];

class Vec {
public:
    float x, y = 1;
    Vec(float a = 0, float b = 0) : x(a), y(b) {}
    Vec operator+(const Vec &other) const { return Vec(x + other.x, y + other.y); }
    void operator*=(float by) { x *= by; y *= by; }
    float norm() const { return std::sqrt(x * x + this->y * y); }
};

struct Ship {
    Vec at, trail[2];
    string name;
    bool is_alive;
    void move(Vec by) { at = at + by; }
};

vector<Ship> ships(2);
vector<vector<int>> grid(3, vector<int>(3, 0));
Vec origin(1, 2);
Row rows[2];

int twice(int n) { return n > 0 ? 2 + twice(n - 1) : 0; }
void twice(double &value) { value *= 2; }

void display() {
    double size = max(1.0, fabs(rows[1][0]));
    int *counts = new int[SIDES];
    twice(size);
    for (auto &ship : ships) {
        ship.move(origin);
        ship.at *= static_cast<float>(size);
        glVertex2f(ship.at.x, ship.trail[1].norm());
    }
    for (size_t i = 0; i < grid.size(); ++i) counts[i] = grid[i][0];
    string text = "Score: " + to_string(twice(counts[0]));
    for (char c : text) glutStrokeCharacter(GLUT_STROKE_ROMAN, c);
    cout << fixed << setprecision(2) << setw(8) << size << text.length() << endl;
    delete[] counts;
}

void tick(int value) {
    Ship ship;
    ship.name = "new";
    ships.push_back(ship);
    if (ships.size() > 3) ships.erase(ships.begin() + 1);
    swap(origin.x, origin.y);
    glutTimerFunc(16, tick, value + 1);
}

int main(int argc, char *argv[]) {
    cin >> origin.x >> ships[0].name;
    glutInit(&argc, argv);
    glutCreateWindow(ships[0].name.c_str());
    glutDisplayFunc(display);
    tick(0);
    glutMainLoop();
}
