import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs bunj from a class loader of its own, so that an AOT cache trained this way does not depend on bunj's jars. */
public final class IsolatedMain {
    private IsolatedMain() {}

    public static void main(String[] arguments) throws Exception {
        List<URL> jars = new ArrayList<>();
        for (String jar : System.getProperty("bunj.jars").split(":", -1)) {
            jars.add(Path.of(jar).toUri().toURL());
        }
        new URLClassLoader(jars.toArray(URL[]::new))
                .loadClass("dev.bunj.cli.Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) arguments);
    }
}
