package dev.bunj.core.posix;

import java.util.Arrays;

/** The system calls of Linux on x86-64, by number. */
public enum Syscall {
    READ(0),
    WRITE(1),
    CLOSE(3),
    FSTAT(5),
    POLL(7),
    LSEEK(8),
    MMAP(9),
    MPROTECT(10),
    IOCTL(16),
    PREAD(17),
    PWRITE(18),
    DUP(32),
    GETPID(39),
    GETTID(186),
    SOCKET(41),
    CONNECT(42),
    ACCEPT4(288),
    SENDTO(44),
    RECVFROM(45),
    SENDMSG(46),
    RECVMSG(47),
    SHUTDOWN(48),
    BIND(49),
    LISTEN(50),
    GETSOCKNAME(51),
    GETPEERNAME(52),
    SOCKETPAIR(53),
    SETSOCKOPT(54),
    GETSOCKOPT(55),
    EXECVE(59),
    WAIT4(61),
    KILL(62),
    UNAME(63),
    FCNTL(72),
    FLOCK(73),
    FSYNC(74),
    FDATASYNC(75),
    TRUNCATE(76),
    FTRUNCATE(77),
    GETCWD(79),
    CHDIR(80),
    RENAME(82),
    MKDIR(83),
    RMDIR(84),
    LINK(86),
    UNLINK(87),
    SYMLINK(88),
    READLINK(89),
    CHMOD(90),
    FCHMOD(91),
    CHOWN(92),
    FCHOWN(93),
    LCHOWN(94),
    UMASK(95),
    GETRUSAGE(98),
    SYSINFO(99),
    GETUID(102),
    GETGID(104),
    SETUID(105),
    SETGID(106),
    GETEUID(107),
    GETEGID(108),
    GETPPID(110),
    GETGROUPS(115),
    SETGROUPS(116),
    STATFS(137),
    GETPRIORITY(140),
    SETPRIORITY(141),
    PRCTL(157),
    SCHED_GETAFFINITY(204),
    GETDENTS(217),
    EXIT_GROUP(231),
    INOTIFY_ADD_WATCH(254),
    INOTIFY_RM_WATCH(255),
    OPENAT(257),
    FSTATAT(262),
    FACCESSAT(269),
    UTIMENSAT(280),
    EVENTFD(290),
    DUP3(292),
    PIPE(293),
    INOTIFY_INIT(294),
    PRLIMIT(302),
    GETRANDOM(318),
    MEMFD_CREATE(319),
    COPY_FILE_RANGE(326),
    STATX(332),
    PIDFD_OPEN(434),
    CLOSE_RANGE(436);

    private final int number;

    Syscall(int number) {
        this.number = number;
    }

    /** Returns the call's result, or minus its errno. A call that a signal interrupts is made again. */
    public long call(long... arguments) {
        long id = number;
        long[] all = Arrays.copyOf(arguments, 6);
        while (true) {
            long result = LibC.syscall(id, all[0], all[1], all[2], all[3], all[4], all[5]);
            if (result != -1) {
                return result;
            }
            int errno = LibC.errno();
            // Linux has released the descriptor even when close is interrupted.
            if (errno != Errno.EINTR.number() || this == CLOSE) {
                return -errno;
            }
        }
    }
}
