#include "daemon/cli/project.h"
#include "daemon/server/server.h"
#include "daemon/system/paths.h"
#include "daemon/system/threads.h"

static int run(const mvd_arguments *arguments) {
    if (mvd_has_flag(arguments, "-o"))
        return mvd_refuse("serve answers on standard output, so it takes no -o");
    mvd_process_share_heap();
    if (!mvd_threads_fit_pool())
        return mvd_refuse("cannot start its threads: out of memory, or too many processes");
    const char *chosen = mvd_argument(arguments, "--config");
    char *config = chosen != NULL ? mvd_path_resolve(NULL, chosen) : NULL;
    cJSON *settings = cJSON_CreateObject();
    mvd_add_template_flags(arguments, settings);
    int status =
        mvd_serve_standard_streams((mvd_server_options){.config = config, .settings = settings});
    cJSON_Delete(settings);
    free(config);
    return status;
}

static const mvd_option options[] = {
    {"--stdio", .help = "use standard input and output, as it does anyway"},
    {"--clientProcessId", "PID", "accepted, because some editors pass it", false},
    {0}};

const mvd_command mvd_command_serve = {
    .name = "serve", .summary = "Run the language server", .options = options, .run = run};
