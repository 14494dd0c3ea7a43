/* Stands in for a Windows gcc under Wine, by calling the machine's MinGW cross compiler.
 *
 * Wine can start a Unix program but not wait for it, so a shell script leaves the compiler's output
 * and exit code in files. Drive Z: is the Unix root. */
#include <process.h>
#include <stdio.h>
#include <string.h>
#include <windows.h>

/* Writes one word for the shell, with any Windows path in it made a Unix one. */
static void put_word(FILE *script, const char *word) {
    fputs(" '", script);
    for (; *word; word++) {
        if (!strncmp(word, "\\\\?\\", 4)) word += 4;
        if (!strncmp(word, "Z:", 2) && word[2]) word += 2;
        if (*word == '\'') fputs("'\\''", script);
        else fputc(*word == '\\' ? '/' : *word, script);
    }
    fputc('\'', script);
}

int main(int argc, char **argv) {
    char here[MAX_PATH], base[MAX_PATH], log[MAX_PATH + 8], done[MAX_PATH + 8], command[MAX_PATH + 16];
    GetCurrentDirectoryA(sizeof here, here);
    GetTempFileNameA(getenv("BRIDGE_FOLDER"), "gcc", 0, base);
    sprintf(log, "%s.log", base), sprintf(done, "%s.done", base);

    FILE *script = fopen(base, "wb");
    if (!script) return perror(base), 1;
    fputs("export PATH=/usr/bin:/bin TMPDIR=/tmp; cd", script), put_word(script, here);
    fprintf(script, "\nx86_64-w64-mingw32-%s", strstr(argv[0], "dlltool") ? "dlltool" : strstr(argv[0], "++") ? "g++" : "gcc");
    for (int i = 1; i < argc; i++) put_word(script, argv[i]);
    fputs(" </dev/null >\"$0.log\" 2>&1\necho $? >\"$0.code\"; mv \"$0.code\" \"$0.done\"\n", script);
    fclose(script);

    sprintf(command, "sh %s", base + 2);
    for (char *at = command; (at = strchr(at, '\\'));) *at = '/';
    STARTUPINFOA start = {.cb = sizeof start};
    PROCESS_INFORMATION process;
    if (!CreateProcessA("Z:\\bin\\sh", command, NULL, NULL, FALSE, 0, NULL, NULL, &start, &process)) return 1;

    FILE *result = NULL;
    for (int waited = 0; !(result = fopen(done, "r")); waited += 20, Sleep(20)) {
        if (waited > 300000) return fputs("the cross compiler did not finish\n", stderr), 1;
    }
    FILE *output = fopen(log, "rb");
    for (int byte; (byte = fgetc(output)) != EOF;) putchar(byte);
    int code;
    return fscanf(result, "%d", &code) == 1 ? code : 1;
}
