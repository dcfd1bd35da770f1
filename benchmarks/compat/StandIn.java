import java.io.*;

/** The class file of an empty subclass, so that an abstract type has a receiver that is not null. */
final class StandIn {
    static final String SUFFIX = "$StandIn";

    static byte[] of(Class<?> type) throws IOException {
        String name = type.getName().replace('.', '/');
        var bytes = new ByteArrayOutputStream();
        var out = new DataOutputStream(bytes);
        out.writeInt(0xCAFEBABE);
        out.writeInt(52);
        out.writeShort(7);
        int index = 1;
        for (String each : new String[] {name + SUFFIX, name, "java/lang/Object"}) {
            out.writeByte(1);
            out.writeUTF(each);
            out.writeByte(7);
            out.writeShort(index);
            index += 2;
        }
        // Access, this class, superclass, interfaces, and then no fields, methods or attributes.
        int[] rest = type.isInterface() ? new int[] {0x21, 2, 6, 1, 4, 0, 0, 0} : new int[] {0x21, 2, 4, 0, 0, 0, 0};
        for (int each : rest) out.writeShort(each);
        return bytes.toByteArray();
    }
}
