package dev.bunj.bun.hashing;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.runtime.ScriptRuntime;
import java.math.BigInteger;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import net.openhft.hashing.LongHashFunction;
import org.apache.commons.codec.digest.MurmurHash2;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.commons.codec.digest.XXHash32;

/** The functions of {@code Bun.hash}. A 64-bit result is a bigint. */
public final class HashingHost implements Host {
    private static final int CRC32_POLYNOMIAL = 0xEDB88320;

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("checksum", args -> {
            byte[] data = args.get(1).isString()
                    ? Utf8.encode(args.string(1))
                    : args.get(1).copyBytes();
            return checksum(args.string(0), data, args.int64(2));
        });
    }

    private static Object checksum(String name, byte[] data, long seed) {
        return switch (name) {
            case "adler32" -> narrow(valueOf(new Adler32(), data));
            case "crc32" -> narrow(seed == 0 ? valueOf(new CRC32(), data) : continuedCrc32(data, (int) seed));
            case "cityHash32" -> narrow(CityHash32.hash(data));
            case "xxHash32" -> narrow(valueOf(new XXHash32((int) seed), data));
            case "murmur32v2" -> narrow(MurmurHash2.hash32(data, data.length, (int) seed));
            case "murmur32v3" -> narrow(MurmurHash3.hash32x86(data, 0, data.length, (int) seed));
            case "murmur64v2" -> wide(MurmurHash2.hash64(data, data.length, (int) seed));
            case "cityHash64" -> wide(LongHashFunction.city_1_1(seed).hashBytes(data));
            case "xxHash64" -> wide(LongHashFunction.xx(seed).hashBytes(data));
            case "xxHash3" -> wide(LongHashFunction.xx3(seed).hashBytes(data));
            case "rapidhash" -> wide(MultiplyHashes.rapidhash(data, seed));
            default -> wide(MultiplyHashes.wyhash(data, seed));
        };
    }

    private static long valueOf(Checksum checksum, byte[] data) {
        checksum.update(data, 0, data.length);
        return checksum.getValue();
    }

    /** The JDK's CRC32 cannot start from an earlier value. */
    private static int continuedCrc32(byte[] data, int earlier) {
        int crc = ~earlier;
        for (byte next : data) {
            crc ^= next & 0xFF;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc >>> 1) ^ (-(crc & 1) & CRC32_POLYNOMIAL);
            }
        }
        return ~crc;
    }

    private static double narrow(long hash) {
        return (double) (hash & 0xFFFFFFFFL);
    }

    private static BigInteger wide(long hash) {
        BigInteger low = BigInteger.valueOf(hash & Long.MAX_VALUE);
        return hash < 0 ? low.setBit(Long.SIZE - 1) : low;
    }
}
