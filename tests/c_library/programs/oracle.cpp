// Answers with the system's C and C++ libraries: `oracle TASK FILE`, a line for each case.
// The file holds the cases' fields, each ended by a zero.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <fstream>
#include <iostream>
#include <string>
using namespace std;

static ifstream cases;

static string field() {
    string text;
    getline(cases, text, '\0');
    return text;
}

static void hex(const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) printf("%02x", ((const unsigned char *)bytes)[i]);
    printf(" ");
}

static void print() {
    string spec = field(), kind = field(), value = field();
    unsigned long long bits = strtoull(value.c_str(), 0, 10);
    double real;
    memcpy(&real, &bits, 8);
    if (kind == "text") printf(spec.c_str(), value.c_str());
    if (kind == "i32") printf(spec.c_str(), (int)bits);
    if (kind == "i64") printf(spec.c_str(), bits);
    if (kind == "f64") printf(spec.c_str(), real);
}

static void scan() {
    string text = field(), format = field();
    field();
    for (int from_file = 0; from_file < 2; from_file++) {
        alignas(8) char t[3][128];
        memset(t, 1, sizeof t);
        FILE *file = tmpfile();
        fputs(text.c_str(), file);
        rewind(file);
        printf("%d ", from_file ? fscanf(file, format.c_str(), t[0], t[1], t[2])
                                : sscanf(text.c_str(), format.c_str(), t[0], t[1], t[2]));
        for (auto &target : t) hex(target, 16);
        printf("%d ", feof(file) != 0);
        printf("%ld ", ftell(file));
        fclose(file);
    }
}

static void strings() {
    string a = field(), b = field();
    double real = atof(a.c_str());
    int order = strcmp(a.c_str(), b.c_str());
    printf("%d %d ", atoi(a.c_str()), (order > 0) - (order < 0));
    hex(&real, 8);
}

static void files() {
    string path = field(), mode = field(), steps = field();
    ofstream(path) << "12 one\ntwo\n\n-7 and a longer line";
    FILE *file = fopen(path.c_str(), mode.c_str());
    int was_writing = -1;
    for (size_t i = 0; i < steps.size(); i += 2) {
        char step = steps[i], data[32] = "abcdefghijklmnopqrstuvwxyz";
        int n = steps[i + 1] - '0', is_writing = strchr("pPw", step) != 0;
        if (strchr("pPwgGr", step)) {
            if (was_writing == !is_writing) fseek(file, 0, SEEK_CUR);
            was_writing = is_writing;
        }
        if (step == 'g') printf("%d ", fgetc(file));
        if (step == 'G') printf("%d ", fgets(data, n + 2, file) != 0);
        if (step == 'r') printf("%zu ", fread(data, 3, n, file));
        if (step == 'p') printf("%d ", fputc('0' + n, file));
        if (step == 'P') printf("%d ", fputs("text\n", file) >= 0);
        if (step == 'w') printf("%zu ", fwrite(data, 2, n, file));
        if (step == 's' && !fseek(file, n * 3 - 9, n % 3)) was_writing = -1;
        if (step == 'R') rewind(file), was_writing = -1;
        hex(data, 12);
        printf("%d ", feof(file) != 0);
        printf("%ld ", ftell(file));
    }
    printf("%d ", fclose(file));
    string all(istreambuf_iterator<char>(ifstream(path).rdbuf()), {});
    hex(all.data(), all.size());
}

template <class T> static void extract() {
    T value = 1;
    cin >> value;
    hex(&value, sizeof value);
}

// Each letter of `steps` reads standard input in one way.
static void console(string steps) {
    for (char step : steps) {
        string text = "old";
        char line[8] = "old";
        int number = 1;
        if (step == 'b') extract<bool>();
        if (step == 'c') extract<unsigned char>();
        if (step == 'h') extract<short>();
        if (step == 'H') extract<unsigned short>();
        if (step == 'i') extract<int>();
        if (step == 'I') extract<unsigned>();
        if (step == 'l') extract<long long>();
        if (step == 'L') extract<unsigned long long>();
        if (step == 'f') extract<float>();
        if (step == 'd') extract<double>();
        if (step == 's') cin >> text;
        if (step == 'n') printf("%d ", !!getline(cin, text));
        if (step == '!') cin.clear();
        if (step == 'g') number = getchar();
        if (step == 'G') printf("%d ", fgets(line, sizeof line, stdin) != 0);
        if (step == '%') printf("%d ", scanf("%d,", &number));
        hex(text.data(), text.size());
        hex(line, sizeof line);
        printf("%c %d %d %d\n", step, number, !!cin, feof(stdin) != 0);
    }
}

static void sequences() {
    printf("%d %ld\n", RAND_MAX, (long)CLOCKS_PER_SEC);
    for (long seed : {0L, 1L, 42L, 4294967295L, -5000000000L}) {
        for (int i = 0; i < 100; i++) {
            int first = rand();
            long second = random();
            printf("%d %ld %.17f\n", first, second, drand48());
        }
        srandom(seed + 1), printf("%ld\n", random());
        srand(seed), srand48(seed);
    }
    for (time_t time = 0; time < 5000000000; time += 9999991) {
        tm t = *localtime(&time);
        printf("[%d, %d, %d, %d, %d, %d, %d, %d]\n", t.tm_sec, t.tm_min, t.tm_hour, t.tm_mday,
               t.tm_mon, t.tm_year, t.tm_wday, t.tm_yday);
    }
}

int main(int, char **argv) {
    string task = argv[1];
    if (task == "sequences") return sequences(), 0;
    if (task == "console") return console(argv[2]), 0;
    auto answer = task == "print" ? print : task == "scan" ? scan : task == "files" ? files : strings;
    for (cases.open(argv[2]); cases.peek() != EOF; puts("")) answer();
}
