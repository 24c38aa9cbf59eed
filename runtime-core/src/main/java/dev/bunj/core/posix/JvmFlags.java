package dev.bunj.core.posix;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes HotSpot's flags in its memory. It finds them as debuggers do, in the tables that HotSpot exports for them. */
public final class JvmFlags {
    private static final String FLAG_TYPE = "JVMFlag";

    private final NativeLibrary jvm =
            NativeLibrary.getInstance(System.getProperty("java.home") + "/lib/server/libjvm.so");

    private JvmFlags() {}

    /** Sets a flag of type intx, also to a value that the command line refuses, if it has the value that is expected. */
    public static boolean replace(String name, long expected, long value) {
        Pointer flag;
        try {
            flag = new JvmFlags().find(name);
        } catch (UnsatisfiedLinkError _) {
            return false;
        }
        boolean isAsExpected = flag != null && flag.getLong(0) == expected;
        if (isAsExpected) {
            flag.setLong(0, value);
        }
        return isAsExpected;
    }

    private Pointer find(String name) {
        Map<String, Pointer> fields = new HashMap<>();
        long fieldName = constant("gHotSpotVMStructEntryFieldNameOffset");
        for (Pointer entry : entriesOfFlagType("Struct")) {
            fields.put(entry.getPointer(fieldName).getString(0), entry);
        }
        List<Pointer> types = entriesOfFlagType("Type");
        if (types.isEmpty() || !fields.keySet().containsAll(List.of("flags", "numFlags", "_name", "_addr"))) {
            return null;
        }
        long size = types.getFirst().getLong(constant("gHotSpotVMTypeEntrySizeOffset"));
        long staticAddress = constant("gHotSpotVMStructEntryAddressOffset");
        long fieldOffset = constant("gHotSpotVMStructEntryOffsetOffset");
        Pointer flags = fields.get("flags").getPointer(staticAddress).getPointer(0);
        long nameOffset = fields.get("_name").getLong(fieldOffset);
        // The last one only marks the end.
        long count = fields.get("numFlags").getPointer(staticAddress).getLong(0) - 1;
        for (long at = 0; at < count * size; at += size) {
            if (holds(flags.getPointer(at + nameOffset), name)) {
                return flags.getPointer(at + fields.get("_addr").getLong(fieldOffset));
            }
        }
        return null;
    }

    private List<Pointer> entriesOfFlagType(String table) {
        Pointer entries =
                jvm.getGlobalVariableAddress("gHotSpotVM" + table + "s").getPointer(0);
        long stride = constant("gHotSpotVM" + table + "EntryArrayStride");
        long typeName = constant("gHotSpotVM" + table + "EntryTypeNameOffset");
        List<Pointer> found = new ArrayList<>();
        for (long at = 0; entries.getLong(at + typeName) != 0; at += stride) {
            if (holds(entries.getPointer(at + typeName), FLAG_TYPE)) {
                found.add(entries.share(at));
            }
        }
        return found;
    }

    private long constant(String name) {
        return jvm.getGlobalVariableAddress(name).getLong(0);
    }

    /** The first letter spares decoding most of a thousand strings. */
    private static boolean holds(Pointer text, String expected) {
        return text.getByte(0) == expected.charAt(0) && text.getString(0).equals(expected);
    }
}
