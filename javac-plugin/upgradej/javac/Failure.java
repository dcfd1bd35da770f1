package upgradej.javac;

/** The sources could not be checked. The message says why, and fails the build. */
final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    Failure(String message) {
        super(message);
    }
}
