/**
 * The annotations that ujlint checks. They do nothing at run time, and are kept in class files so
 * that a jar carries them to its users.
 *
 * <ul>
 *   <li>API transitions: {@link upgradej.annotations.Forthcoming}, with Java's own
 *       {@link java.lang.Deprecated}.
 *   <li>Ownership: {@link upgradej.annotations.Rep}, {@link upgradej.annotations.Peer},
 *       {@link upgradej.annotations.ReadOnly} and {@link upgradej.annotations.Functional}.
 *   <li>Versions: {@link upgradej.annotations.version}, {@link upgradej.annotations.exact},
 *       {@link upgradej.annotations.latest}, {@link upgradej.annotations.revises},
 *       {@link upgradej.annotations.evolves}, {@link upgradej.annotations.replaces} and
 *       {@link upgradej.annotations.finalversion}.
 * </ul>
 *
 * <p>The annotations on types also target variables and methods, because javac otherwise refuses
 * them before a qualified name such as {@code Map.Entry} and before {@code var}.
 */
package upgradej.annotations;
