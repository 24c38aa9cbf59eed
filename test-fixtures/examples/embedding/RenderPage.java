import dev.bunj.embed.Bunj;
import dev.bunj.embed.ScriptObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Renders a React page from Java. The argument is the folder of page.tsx, in which react and react-dom are installed. */
public final class RenderPage {
    record Product(String name, int cents) {}

    public static final class Prices {
        public String format(int cents) {
            return "€%d.%02d".formatted(cents / 100, cents % 100);
        }
    }

    private RenderPage() {}

    public static void main(String[] arguments) {
        try (Bunj runtime = Bunj.builder()
                .workingDirectory(Path.of(arguments[0]))
                .module("shop:prices", Map.of("prices", new Prices()))
                .build()) {
            ScriptObject page = runtime.importModule("./page.tsx").join();
            List<Product> products = List.of(new Product("Tea & cake", 450), new Product("Jam", 305));
            System.out.println(page.call(String.class, "render", products).join());
            System.out.println("JIT: " + page.get("hasJit").join());
        }
    }
}
