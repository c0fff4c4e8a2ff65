#include "daemon/cli/command.h"

int main(int argc, char **argv) {
    mvd_process_init();
    return mvd_command_main(argc - 1, argv + 1);
}
