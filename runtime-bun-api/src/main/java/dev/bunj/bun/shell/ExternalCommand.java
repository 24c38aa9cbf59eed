package dev.bunj.bun.shell;

import dev.bunj.core.posix.ChildProcess;
import dev.bunj.core.posix.DescriptorFlags;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.PollSet;
import dev.bunj.core.posix.SystemError;
import dev.bunj.core.spawn.Launch;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Runs a program to its end, and carries bytes between it and those of its streams that are not descriptors. */
final class ExternalCommand {
    private static final int SIGNAL_EXIT_BASE = 128;

    /** This process's end of a pipe. */
    private record Link(int descriptor, Port port, boolean feeds) {}

    private final List<Link> links = new ArrayList<>();
    private final List<Integer> lent = new ArrayList<>();
    private final ByteBuffer chunk = ByteBuffer.allocate(64 * 1024);

    private ExternalCommand() {}

    /** Returns the exit code. */
    static int run(String program, List<String> argv, Scope scope, Streams streams) {
        ExternalCommand command = new ExternalCommand();
        ChildProcess child = null;
        ChildProcess.Ending ending;
        try {
            child = command.start(program, argv, scope, streams);
            command.carry();
        } finally {
            command.links.forEach(link -> Descriptors.close(link.descriptor));
            ending = child == null ? null : child.waitForEnd();
        }
        return ending.signal() == 0 ? ending.exitCode() : SIGNAL_EXIT_BASE + ending.signal();
    }

    private ChildProcess start(String program, List<String> argv, Scope scope, Streams streams) {
        try {
            int in = descriptorFor(streams.in(), true);
            int out = descriptorFor(streams.out(), false);
            // One pipe for both keeps their order.
            int error = streams.error().equals(streams.out()) && !(streams.out() instanceof Port.Memory)
                    ? out
                    : descriptorFor(streams.error(), false);
            return Launch.startWith(program, argv, scope.environment(), scope.folder(), List.of(in, out, error));
        } finally {
            lent.forEach(Descriptors::close);
        }
    }

    private int descriptorFor(Port port, boolean feeds) {
        if (port instanceof Port.Descriptor(int number)) {
            return number;
        }
        Descriptors.Pipe pipe = Descriptors.pipe();
        links.add(new Link(feeds ? pipe.writeEnd() : pipe.readEnd(), port, feeds));
        lent.add(feeds ? pipe.readEnd() : pipe.writeEnd());
        DescriptorFlags.setBlocking(links.getLast().descriptor, false);
        return lent.getLast();
    }

    private void carry() {
        while (!links.isEmpty()) {
            PollSet waited = new PollSet();
            links.forEach(link -> waited.add(link.descriptor, link.feeds));
            waited.await(-1);
            for (Iterator<Link> each = links.iterator(); each.hasNext(); ) {
                Link link = each.next();
                if (!advance(link)) {
                    each.remove();
                    Descriptors.close(link.descriptor);
                }
            }
        }
    }

    /** Returns whether the link has more to carry. */
    private boolean advance(Link link) {
        try {
            if (link.feeds) {
                ByteBuffer input = ((Port.Memory) link.port).bytes();
                Descriptors.write(link.descriptor, input, Descriptors.CURRENT_POSITION);
                return input.hasRemaining();
            }
            int count = Descriptors.read(link.descriptor, chunk.clear(), Descriptors.CURRENT_POSITION);
            link.port.write(chunk.array(), count);
            return count > 0;
        } catch (SystemError error) {
            return error.errno() == Errno.EAGAIN;
        }
    }
}
