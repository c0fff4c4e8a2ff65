/* What holds for the whole process. */
#ifndef MVD_DAEMON_SYSTEM_PROCESS_H
#define MVD_DAEMON_SYSTEM_PROCESS_H

#include "core/base/error.h"

enum {
    MVD_EXIT_OK = 0,
    MVD_EXIT_FINDINGS = 1, /* An error, a failed requirement, or something not evaluated. */
    MVD_EXIT_CANNOT_RUN = 2
};

/* Taking a large tree apart costs a tenth of a run, and only a leak checker needs it. */
#if defined(MVD_SANITIZED) || defined(__clang_analyzer__)
#define MVD_FREES_BEFORE_EXIT true
#else
#define MVD_FREES_BEFORE_EXIT false
#endif

/* Call first. Running out of memory then ends the process with a message and status 2, and a closed
 * pipe or a file size limit becomes an error of the write instead of a signal. */
void mvd_process_init(void);

/* For a process that lives long: what one thread frees, the others can use. Call before any starts.
 */
void mvd_process_share_heap(void);
void mvd_process_trim_heap(void); /* Gives freed memory back to the system. Any thread. */
/* For a short command that fills a few MiB with small objects, whose page faults would otherwise
 * take a fifth of its time. Only a hint; call it before other threads start. */
void mvd_process_use_huge_pages(void);

/* Each prints one line that starts with "mvdls: " to standard error. Any thread. */
void mvd_log(const char *format, ...) MVD_PRINTF(1, 2);
/* These two return MVD_EXIT_CANNOT_RUN. The second prints "PATH:LINE: message". */
int mvd_refuse(const char *format, ...) MVD_PRINTF(1, 2);
int mvd_refuse_file(const char *path, const mvd_error *error);

#endif
