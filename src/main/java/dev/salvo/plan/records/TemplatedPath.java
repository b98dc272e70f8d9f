package dev.salvo.plan.records;

import dev.salvo.system.Bytes;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import java.util.List;
import java.util.function.Function;

/**
 * Renders the path of {@link ResultsLayout.Templated}, and keeps it within the folder that the template starts with. A
 * template without such a folder, as {@code {}.out}, puts results wherever its values point.
 */
public final class TemplatedPath {
    private final Function<Bindings, String> renderer;
    private final String folder;
    private final long parentsInTemplate;

    public TemplatedPath(Template template) {
        renderer = template.compile();
        String start = template.parts().get(0) instanceof TemplatePart.Text text ? text.text() : "";
        folder = start.substring(0, start.lastIndexOf('/') + 1);
        parentsInTemplate = parents(template.source());
    }

    /** Throws a {@link UsageException} for a path that cannot or must not be written. */
    public String render(Bindings bindings) {
        String path = renderer.apply(bindings);
        if (!folder.isEmpty() && parents(path) > parentsInTemplate) {
            throw refusal(path, "a value with .. could lead out of " + Excerpt.quoted(folder));
        }
        boolean startsAtRootByAccident = folder.isEmpty()
                && path.startsWith("/")
                && bindings.row().texts().stream().noneMatch(value -> value.startsWith("/"));
        if (path.isEmpty() || startsAtRootByAccident) {
            throw refusal(path, "the value at the start of the path is empty");
        }
        if (path.indexOf('\0') >= 0) {
            throw refusal(path, "a file name cannot hold a NUL byte");
        }
        String[] names = (path.endsWith("/") ? path : path + ".err").split("/", -1);
        for (String name : names) {
            if (Bytes.encode(name).length > ValueFolders.LONGEST_NAME) {
                throw refusal(path, "a file name can have at most " + ValueFolders.LONGEST_NAME + " bytes");
            }
        }
        if (List.of(".", "..").contains(path.substring(path.lastIndexOf('/') + 1))) {
            throw refusal(path, "that is a folder");
        }
        return path;
    }

    private static long parents(String path) {
        return List.of(path.split("/", -1)).stream().filter(".."::equals).count();
    }

    private static UsageException refusal(String path, String reason) {
        return new UsageException("cannot write results to " + Excerpt.quoted(path) + ": " + reason
                + ". Name the results by {#} instead.");
    }
}
