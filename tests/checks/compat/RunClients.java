/** Runs the `main` of each class named, and prints whether it linked. */
public class RunClients {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            Throwable failure = null;
            try {
                Class.forName(name).getMethod("main", String[].class).invoke(null, (Object) names);
            } catch (java.lang.reflect.InvocationTargetException thrown) {
                failure = thrown.getCause();
            } catch (LinkageError error) {
                failure = error;
            }
            if (failure != null && !(failure instanceof LinkageError)) {
                throw new AssertionError(name, failure);
            }
            System.out.println(failure == null);
        }
    }
}
