"""One project, with a Maven build and a Gradle build that say the same.

`core` has commons-lang3 3.5 and release 8. `app` has 3.12.0, which deprecates a method that both
call, and release 17. `processor` writes a class for `app`. `island` depends on nothing.
"""

from support.builds import modules, needs, parent, pom, properties

_CALLS = """
    int far = org.apache.commons.lang3.StringUtils.getLevenshteinDistance("a", "b");
    Object boxed = new Integer(1);
"""
SOURCES = {
    "core/src/main/java/core/Cart.java": f"""
        package core; public class Cart {{{_CALLS}
            @Deprecated public void add() {{ }} }}
    """,
    "core/src/test/java/core/Carts.java": """
        package core; public class Carts { @Deprecated public static void fill() { } }
    """,
    "island/src/main/java/core/Cart.java": "package core; public class Cart { void add() { } }",
    "island/src/main/java/core/Isle.java": (
        b"package core; class Isle { void m() { new Cart().add(); new Old().\xe4\xe0(); } }\n"
        b"class Old { @Deprecated void \xe4\xe0() { } }"
    ),
    "app/src/main/java/app/Main.java": f"""package app; class Main {{{_CALLS}
    void run() {{ new core.Cart().add(); }}
    void made() {{ Made.old(); }} }}
    """,
    "app/src/test/java/app/MainTest.java": """
        package app; class MainTest { void run() { core.Carts.fill(); } }
    """,
    "processor/src/main/resources/META-INF/services/javax.annotation.processing.Processor": "Maker",
    "processor/src/main/java/Maker.java": """
        import javax.annotation.processing.*;
        import javax.lang.model.element.TypeElement;
        @SupportedAnnotationTypes("*")
        public class Maker extends AbstractProcessor {
            public boolean process(java.util.Set<? extends TypeElement> all, RoundEnvironment r) {
                if (!r.getRootElements().toString().equals("[app.Main]")) return false;
                try (java.io.Writer out =
                        processingEnv.getFiler().createSourceFile("app.Made").openWriter()) {
                    out.write("package app; class Made { @Deprecated static void old() { }"
                        + " Object boxed = new Integer(1); }");
                } catch (java.io.IOException e) { throw new IllegalStateException(e); }
                return false;
            }
        }
    """,
}
EXPECTED = [
    *(("app/src/main/java/app/Main.java", line, "deprecated-use") for line in (2, 3, 5, 6)),
    ("app/src/test/java/app/MainTest.java", 1, "deprecated-use"),
    ("island/src/main/java/core/Isle.java", 1, "deprecated-use"),
]

_TOP = parent("shop:top:1")
_COMPILER = (
    "<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId>"
    "<version>3.13.0</version><configuration>{}</configuration></plugin></plugins></build>"
)
MAVEN = {
    "pom.xml": pom(
        "shop:top:1",
        modules("app", "core", "island", "processor"),
        properties(maven_compiler_release=17, project_build_sourceEncoding="UTF-8"),
        _COMPILER.format(""),
    ),
    "core/pom.xml": pom(
        "shop:core",
        _TOP,
        properties(maven_compiler_release=8),
        needs(
            "org.apache.commons:commons-lang3:3.5",
            "commons-io:commons-io:2.11.0 <scope>runtime</scope>",
        ),
    ),
    "island/pom.xml": pom(
        "shop:island",
        _TOP,
        properties(project_build_sourceEncoding="windows-1251", maven_deploy_skip="true"),
    ),
    "processor/pom.xml": pom("shop:processor", _TOP, _COMPILER.format("<proc>none</proc>")),
    "app/pom.xml": pom(
        "shop:app",
        _TOP,
        needs(
            "shop:core:1",
            "shop:core:1 <type>test-jar</type><scope>test</scope>",
            "shop:processor:1 <scope>provided</scope>",
            "org.apache.commons:commons-lang3:3.12.0",
            "junit:junit:4.13.2 <scope>test</scope>",
        ),
        _COMPILER.format("<annotationProcessors><p>Maker</p></annotationProcessors>"),
    ),
}
GRADLE = {
    "settings.gradle": "include 'app', 'core', 'island', 'processor'",
    "gradle.properties": "org.gradle.configuration-cache=true\norg.gradle.parallel=true",
    "build.gradle": """
        subprojects {
            apply plugin: 'java'
            repositories { mavenCentral() }
            tasks.withType(JavaCompile).configureEach { options.release = 17 }
        }
    """,
    "core/build.gradle": """
        plugins { id 'java-library'; id 'maven-publish' }
        publishing { publications { main(MavenPublication) { from components.java } } }
        tasks.withType(JavaCompile).configureEach { options.release = 8 }
        configurations { tests }
        artifacts {
            tests tasks.register('testJar', Jar) {
                archiveClassifier = 'tests'
                from sourceSets.test.output
            }
        }
        dependencies {
            api 'org.apache.commons:commons-lang3:3.5'
            runtimeOnly 'commons-io:commons-io:2.11.0'
        }
    """,
    "island/build.gradle": "compileJava.options.encoding = 'windows-1251'",
    "processor/build.gradle": "",
    "app/build.gradle": """
        dependencies {
            implementation project(':core'), 'org.apache.commons:commons-lang3:3.12.0'
            annotationProcessor project(':processor')
            testImplementation project(path: ':core', configuration: 'tests')
            testImplementation 'junit:junit:4.13.2'
        }
    """,
}
