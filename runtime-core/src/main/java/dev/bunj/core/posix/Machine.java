package dev.bunj.core.posix;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** What the kernel and libc know of the machine: its names and network interfaces. */
public final class Machine {
    private static final int UTSNAME_FIELD_BYTES = 65;
    private static final int AF_INET = 2;
    private static final int AF_INET6 = 10;
    private static final int AF_PACKET = 17;
    private static final int UP_AND_RUNNING = 0x41;
    private static final int LOOPBACK = 0x8;

    static {
        Native.register(Machine.class, NativeLibrary.getProcess());
    }

    private Machine() {}

    /** An address of an interface that is up. A hardware address has no mask. */
    public record Address(String name, ByteBuffer bytes, ByteBuffer mask, int scope, boolean loopback) {}

    /** The system's name, the host's name, the release, the version and the hardware. */
    public static List<String> names() {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.allocate(6 * UTSNAME_FIELD_BYTES);
            SystemError.check(Syscall.UNAME.call(block.address()), "uname");
            List<String> names = new ArrayList<>();
            for (int i = 0; i < 5; i++) {
                names.add(block.text(i * UTSNAME_FIELD_BYTES));
            }
            return names;
        }
    }

    public static List<Address> addresses() {
        PointerByReference first = new PointerByReference();
        SystemError.check(getifaddrs(first) == 0 ? 0 : -LibC.errno(), "getifaddrs");
        List<Address> addresses = new ArrayList<>();
        for (Pointer entry = first.getValue(); entry != null; entry = entry.getPointer(0)) {
            int flags = entry.getInt(16);
            Pointer address = entry.getPointer(24);
            Pointer mask = entry.getPointer(32);
            if (address == null || (flags & UP_AND_RUNNING) != UP_AND_RUNNING) {
                continue;
            }
            String name = text(entry, 8);
            boolean loopback = (flags & LOOPBACK) != 0;
            switch (address.getShort(0)) {
                case AF_INET -> addresses.add(new Address(name, copy(address, 4, 4), copy(mask, 4, 4), 0, loopback));
                case AF_INET6 ->
                    addresses.add(
                            new Address(name, copy(address, 8, 16), copy(mask, 8, 16), address.getInt(24), loopback));
                case AF_PACKET -> addresses.add(new Address(name, copy(address, 12, 6), null, 0, loopback));
                default -> {}
            }
        }
        freeifaddrs(first.getValue());
        return addresses;
    }

    private static ByteBuffer copy(Pointer struct, int offset, int length) {
        return ByteBuffer.wrap(struct.getByteArray(offset, length));
    }

    private static String text(Pointer struct, int offset) {
        return struct.getPointer(offset).getString(0, "UTF-8");
    }

    private static native int getifaddrs(PointerByReference first);

    private static native void freeifaddrs(Pointer first);
}
