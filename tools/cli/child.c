#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for syscall */
#include "tools/cli/child.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/watch.h"

extern char **environ;

enum { POLL_MILLISECONDS = 20, GRACE_POLLS = 15 };

/* The child leads a process group of its own, so that its children can be ended with it. */
static volatile sig_atomic_t running;

/* SIGTERM first, which lets the group remove its temporary files. */
void child_kill(void)
{
    pid_t group = running;
    if (group == 0)
        return;
    kill(-group, SIGTERM);
    for (int polls = 0; polls < GRACE_POLLS && kill(-group, 0) == 0; polls++) {
        poll(NULL, 0, POLL_MILLISECONDS);
        waitpid(group, NULL, WNOHANG);
    }
    kill(-group, SIGKILL);
    waitpid(group, NULL, 0);
    running = 0;
}

static void redirect(posix_spawn_file_actions_t *actions, int from, int to)
{
    if (from < 0)
        posix_spawn_file_actions_addopen(actions, to, "/dev/null", O_RDWR, 0);
    else
        posix_spawn_file_actions_adddup2(actions, from, to);
}

static bool spawn(const char *const *argv, int input, int output)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    redirect(&actions, input, STDIN_FILENO);
    redirect(&actions, output, STDOUT_FILENO);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    pid_t child;
    int error = posix_spawnp(&child, argv[0], &actions, &attributes, (char *const *)argv, environ);
    running = error == 0 ? child : 0;
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error == 0 || FAIL("cannot run %s: %s", argv[0], strerror(error));
}

/* The descriptor ends the sleep as the child ends. Before Linux 5.3 it is -1, which poll ignores.
 */
static bool wait_for_child(int *status)
{
    struct pollfd end = {.fd = (int)syscall(SYS_pidfd_open, running, 0), .events = POLLIN};
    bool ended;
    while (!(ended = waitpid(running, status, WNOHANG) != 0) && !watch_stopped())
        poll(&end, 1, POLL_MILLISECONDS);
    if (end.fd >= 0)
        close(end.fd);
    return ended;
}

bool child_run(const char *const *argv, int input, int output, int *exit_code)
{
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, there is no status to wait for */
    if (!spawn(argv, input, output))
        return false;
    int status = 0;
    bool ended = wait_for_child(&status);
    child_kill();
    if (!ended)
        return FAIL("it was stopped");
    if (WIFSIGNALED(status))
        return FAIL("it was ended by signal %d (%s)", WTERMSIG(status),
                    strsignal(WTERMSIG(status)));
    *exit_code = WEXITSTATUS(status);
    return true;
}

void child_prefer_siblings(void)
{
    char self[PATH_MAX];
    if (!realpath("/proc/self/exe", self))
        return;
    const char *folder = dirname(self), *rest = getenv("PATH");
    rest = rest ? rest : "/usr/bin:/bin";
    Bytes path = {0};
    bytes_append(&path, folder, (int64_t)strlen(folder));
    APPEND(path, ':');
    bytes_append(&path, rest, (int64_t)strlen(rest) + 1);
    setenv("PATH", (const char *)path.at, 1);
    free(path.at);
}
