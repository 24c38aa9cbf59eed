package dev.bunj.core.crypto;

import dev.bunj.core.posix.Scratch;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.random.RandomGenerator;

/** Random bytes from the kernel, which spares a program the start-up of the JDK's security providers. */
public final class RandomBytes {
    private static final int POOL_BYTES = 4096;

    private final ByteBuffer pool = ByteBuffer.allocate(POOL_BYTES).limit(0);

    /** For any thread, unlike an instance. */
    public static byte[] of(int count) {
        byte[] bytes = new byte[count];
        new RandomBytes().fill(ByteBuffer.wrap(bytes));
        return bytes;
    }

    String uuid() {
        long withVersion = (nextLong() & ~0xF000L) | 0x4000L;
        return new UUID(withVersion, variantHalf()).toString();
    }

    String timeOrderedUuid() {
        return new UUID(System.currentTimeMillis() << 16 | 0x7000L | (nextLong() & 0xFFF), variantHalf()).toString();
    }

    long below(long bound) {
        RandomGenerator generator = this::nextLong;
        return generator.nextLong(bound);
    }

    private long variantHalf() {
        return (nextLong() >>> 2) | Long.MIN_VALUE;
    }

    private long nextLong() {
        ByteBuffer bits = ByteBuffer.allocate(Long.BYTES);
        fill(bits);
        return bits.getLong(0);
    }

    void fill(ByteBuffer target) {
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
