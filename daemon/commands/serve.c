#include "daemon/cli/command.h"
#include "daemon/server/server.h"

static int run(const mvd_arguments *arguments) {
    static const char *const misplaced[] = {"-o", "--templates", "--config"};
    for (size_t i = 0; i < MVD_COUNT(misplaced); i++) {
        if (mvd_has_flag(arguments, misplaced[i])) {
            return mvd_refuse(
                "serve takes its settings from the editor and .mvdls.json, not from %s",
                misplaced[i]);
        }
    }
    return mvd_serve_standard_streams();
}

static const mvd_option options[] = {
    {"--stdio", .help = "use standard input and output, as it does anyway"},
    {"--clientProcessId", "PID", "accepted, because some editors pass it", false},
    {0}};

const mvd_command mvd_command_serve = {
    .name = "serve", .summary = "Run the language server", .options = options, .run = run};
