import java.io.*;
import java.net.*;

/** For each package named, stores an `A` of the old classes and prints whether the new ones load it. */
public class Reload {
    public static void main(String[] args) throws Exception {
        ClassLoader before = loader(args[0]), after = loader(args[1]);
        for (int i = 2; i < args.length; i++) {
            var bytes = new ByteArrayOutputStream();
            try (var out = new ObjectOutputStream(bytes)) {
                out.writeObject(before.loadClass(args[i] + ".A").getConstructor().newInstance());
            }
            try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
                @Override
                protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
                    return Class.forName(type.getName(), false, after);
                }
            }) {
                System.out.println(in.readObject() != null);
            } catch (InvalidClassException | ClassCastException refused) {
                System.out.println(false);
            }
        }
    }

    private static ClassLoader loader(String folder) throws Exception {
        return new URLClassLoader(new URL[] {new File(folder).toURI().toURL()});
    }
}
