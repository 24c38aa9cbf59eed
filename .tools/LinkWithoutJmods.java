import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jdk.tools.jlink.builder.DefaultImageBuilder;
import jdk.tools.jlink.internal.Jlink;
import jdk.tools.jlink.internal.Platform;

/**
 * Runs jlink with the module path ahead of the JDK's own modules. In a JDK without a jmods folder the jlink command has
 * them the other way round, and so takes the JDK's empty jdk.graal.compiler.
 */
final class LinkWithoutJmods {
    private LinkWithoutJmods() {}

    /** The arguments are the output folder, the module path and the modules. */
    public static void main(String[] arguments) throws IOException {
        Path output = Path.of(arguments[0]);
        Path[] jars = Stream.of(arguments[1].split(":")).map(Path::of).toArray(Path[]::new);
        ModuleFinder finder = ModuleFinder.compose(ModuleFinder.of(jars), ModuleFinder.ofSystem());
        var modules = new Jlink.JlinkConfiguration(output, Set.of(arguments[2].split(",")), finder, true, false, false);
        var image = new DefaultImageBuilder(output, Map.of(), Platform.runtime());
        new Jlink().build(modules, new Jlink.PluginsConfiguration(List.of(), image, null));
    }
}
