#include "show.h"
#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <queue>
#include <sstream>
#include <string>
#include <vector>
using namespace std;

float gravity = 0.5f;
int made, speed;

struct Vec {
    float x, y;
    Vec(float x = 0, float y = 0) : x(x), y(y) {}
    Vec operator+(const Vec &other) const { return Vec(x + other.x, y + other.y); }
    Vec operator*(float by) const { return Vec(x * by, y * by); }
    Vec operator-() const { return Vec(-x, -y); }
    Vec &operator+=(const Vec &other) { x += other.x; y += other.y; return *this; }
    bool operator==(const Vec &other) const { return x == other.x && y == other.y; }
    Vec &halve() { x /= 2; y /= 2; return *this; }
    float length() const { return sqrt(x * x + y * y); }
};
Vec operator*(float by, const Vec &v) { return v * by; }

class Ball {
public:
    Ball();
    Ball(Vec at, string name);
    ~Ball() {}
    // One step of time.
    void fall();
    void slow(Vec &which) { which.x -= at.x; }
    void brake() { slow(speed); }
    const string &label() const { return name; }
    static int count;
    Vec at, speed{1, 0};
private:
    string name;
};
int Ball::count = 0;
Ball::Ball() : name("plain") { count++; }
Ball::Ball(Vec at, string name) { this->at = at; this->name = name + "#" + to_string(++count); }
void Ball::fall() { speed.y -= gravity; at += speed; }

Ball first(Vec(1, 2), "first"), spare[2];
vector<Ball> balls;
vector<pair<int, int>> cells;

int twice(int n) { return 2 * n; }
double twice(double n) { return 2 * n; }
void order(int &a, int &b) { if (a > b) swap(a, b); }
void bump(Ball &ball, const Ball &other) { ball.speed = ball.speed + -other.speed * 0.5f; }
int noisy(int n) { cout << "[" << n << "]"; return ++made; }

void list() { for (const Ball &ball : balls) cout << ball.label() << ' ' << ball.at.y << ' ' << ball.speed.x << '\n'; }
void key(unsigned char k, int, int) { if (k == 'd') cout << "key\n"; }
void key(int k, int, int) { if (k == GLUT_KEY_LEFT) cout << "arrow\n"; }

int main(int argc, char **argv) {
    Vec v = 2.0f * Vec(3, 4);
    cout << v.length() << " " << (v == Vec(6, 8)) << " " << twice(3) / 4 << " " << twice(3.0f) / 4 << endl;
    Vec half = (v + v).halve();
    cout << v.halve().halve().x << half.y << endl;
    ifstream missing("no such file"), numbers_file;
    numbers_file.open("numbers.txt");
    string title;
    getline(numbers_file, title);
    while (numbers_file >> v.x >> v.y) cout << title << v.length() << numbers_file.eof() << endl;
    cout << !missing << missing.is_open() << numbers_file.good() << endl;
    numbers_file.close();
    gravity *= 2;
    balls.push_back(first);
    balls.emplace_back(Vec(5, 5), "second");
    for (auto &ball : balls) ball.fall();
    for (size_t i = 0; i + 1 < balls.size(); i++) bump(balls[i], balls[i + 1]);
    Ball &last = balls.back();
    last.brake();
    last.fall();
    first.fall();
    list();
    balls.erase(balls.begin());
    cout << Ball::count << spare[1].label() << balls.size() << first.at.y << endl;

    int a = 9, b = 4;
    order(a, b);
    cout << a << "<" << noisy(1) << noisy(2) << setw(4) << max(a, b) << endl;
    Vec both(noisy(3), noisy(4));
    queue<pair<int, int>> waiting;
    waiting.push({1, 2});
    waiting.push(make_pair(a, b));
    while (!waiting.empty()) { cells.push_back(waiting.front()); waiting.pop(); }
    vector<vector<double>> grid(2, vector<double>(3, 1.5));
    vector<int> numbers = {3, 1, 2};
    sort(numbers.begin(), numbers.end());
    stringstream text;
    text << fixed << setprecision(2) << grid[1][2] * both.x << "/" << cells[1].second << numbers[0];
    for (char c : text.str()) cout << c << '.';
    Ball *extra = new Ball;
    extra->fall();
    cout << extra->at.y << endl;
    delete extra;
    glutInit(&argc, argv);
    glutCreateWindow("test");
    glutKeyboardFunc(key);
    glutSpecialFunc(key);
    glutDisplayFunc(display);
    glutMainLoop();
}
