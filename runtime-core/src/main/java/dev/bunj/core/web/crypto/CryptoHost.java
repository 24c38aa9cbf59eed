package dev.bunj.core.web.crypto;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.posix.Scratch;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.ByteBuffer;
import java.util.UUID;

/** Random bytes from the kernel, which spares a program the start-up of the JDK's security providers. */
public final class CryptoHost implements Host {
    private static final int POOL_BYTES = 4096;

    private final ByteBuffer pool = ByteBuffer.allocate(POOL_BYTES).limit(0);

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.action("fillRandom", args -> fill(args.bytes(0)));
        exports.function("randomUuid", _ -> randomUuid());
    }

    private String randomUuid() {
        ByteBuffer bits = ByteBuffer.allocate(2 * Long.BYTES);
        fill(bits);
        long withVersion = (bits.getLong(0) & ~0xF000L) | 0x4000L;
        long withVariant = (bits.getLong(Long.BYTES) >>> 2) | Long.MIN_VALUE;
        return new UUID(withVersion, withVariant).toString();
    }

    private void fill(ByteBuffer target) {
        while (target.hasRemaining()) {
            if (!pool.hasRemaining()) {
                refill();
            }
            int count = Math.min(target.remaining(), pool.remaining());
            target.put(pool.array(), pool.position(), count);
            pool.position(pool.position() + count);
        }
    }

    private void refill() {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.allocate(POOL_BYTES);
            long count = SystemError.check(Syscall.GETRANDOM.call(block.address(), POOL_BYTES, 0), "getrandom");
            pool.clear().put(block.bytes().limit((int) count)).flip();
        }
    }
}
