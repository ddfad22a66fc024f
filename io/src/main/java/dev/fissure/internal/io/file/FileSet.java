package dev.fissure.internal.io.file;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.text.Suggestions;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * The files that make one table, in the order of their paths.
 *
 * @param root the folder below which they were found, or the single file
 * @param remarks what its owner must be told of the files that are left out or taken in
 */
public record FileSet(Path root, List<Path> files, List<String> remarks) {
    private static final Set<String> PARQUET = Set.of("parquet", "parq", "pq");
    private static final Set<String> OTHER_DATA = Set.of("csv", "tsv", "fissure");
    private static final int DEEPEST = 32;
    private static final int LONGEST_PATH = 400;
    /** Hive and Impala give their files no extension. */
    private static final Pattern PART = Pattern.compile("(part-|\\d)[^.]*(\\.gz)?");
    /** What writers and desktops keep beside the data, and which holds no rows. */
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "_SUCCESS|_(common_)?metadata|_(started|committed)_.*|\\..*\\.crc|\\.DS_Store|\\.fissure-.*\\.tmp");

    public static FileSet find(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            if (Files.notExists(path)) {
                throw new BadFileException(path.toString(), "There is no such file or folder." + nearest(path));
            }
            return new FileSet(path, List.of(path), List.of());
        }
        Listing listing = new Listing(path, DEEPEST);
        String lake = Lakes.find(path, listing.all());
        if (lake != null) {
            throw new BadFileException(
                    path.toString(),
                    lake + " Export it with a tool that follows its log. To read all of its files even so, open " + path
                            + "/**/*.parquet");
        }
        List<Path> files = listing.files.stream().filter(FileSet::isDataFile).toList();
        if (files.isEmpty()) {
            files = listing.files.stream()
                    .filter(file -> PART.matcher(file.getFileName().toString()).matches())
                    .toList();
        }
        Set<Path> taken = Set.copyOf(files);
        List<String> others = listing.all().stream()
                .filter(entry -> !taken.contains(entry)
                        && !BOOKKEEPING.matcher(entry.getFileName().toString()).matches())
                .sorted()
                .map(entry -> Wording.printable(path.relativize(entry).toString(), LONGEST_PATH)
                        + (Files.isDirectory(entry) ? "/" : ""))
                .toList();
        if (files.isEmpty()) {
            throw new BadFileException(
                    path.toString(),
                    "The folder has no Parquet, CSV or TSV files."
                            + (others.isEmpty()
                                    ? ""
                                    : " To read others, such as " + others.getFirst() + ", name them with a pattern."));
        }
        String remark =
                "The table leaves out " + Wording.count(others.size(), "name") + " that it does not take for data: "
                        + String.join(", ", others) + ". A pattern reads text under any name, plain or gzipped.";
        return new FileSet(path, files, others.isEmpty() ? List.of() : List.of(remark));
    }

    public static FileSet find(String pathOrPattern) throws IOException {
        try {
            int wildcard = firstWildcard(pathOrPattern);
            return wildcard < 0 ? find(Path.of(pathOrPattern)) : match(pathOrPattern, wildcard);
        } catch (InvalidPathException | PatternSyntaxException malformed) {
            throw new BadFileException(pathOrPattern, "It is not a valid path or pattern.", malformed);
        }
    }

    /** Returns where a pattern has its first wildcard, or -1 for a plain path. A file that exists is never a pattern. */
    static int firstWildcard(String text) {
        for (int position = 0; position < text.length(); position++) {
            if ("*?[{".indexOf(text.charAt(position)) >= 0) {
                return new File(text).exists() ? -1 : position;
            }
        }
        return -1;
    }

    static boolean isDataFile(Path file) {
        return PARQUET.contains(FileNames.extension(file)) || OTHER_DATA.contains(FileNames.extension(file));
    }

    private static FileSet match(String pattern, int wildcard) throws IOException {
        String slashed = pattern.replace(File.separatorChar, '/');
        int cut = slashed.lastIndexOf('/', wildcard) + 1;
        Path root = Path.of(pattern.substring(0, cut));
        String glob = slashed.substring(cut);
        // As in a shell, **/ also stands for no folder at all.
        PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob);
        PathMatcher shallow = FileSystems.getDefault().getPathMatcher("glob:" + glob.replace("**/", ""));
        int depth = glob.contains("**") ? DEEPEST : glob.split("/", -1).length;
        Listing listing = new Listing(root, Files.isDirectory(root) ? depth : 0);
        List<Path> files = listing.files.stream()
                .filter(file -> matcher.matches(root.relativize(file)) || shallow.matches(root.relativize(file)))
                .toList();
        if (files.isEmpty()) {
            throw new BadFileException(pattern, "No file matches this pattern.");
        }
        String lake = files.stream().anyMatch(file -> PARQUET.contains(FileNames.extension(file)))
                ? Lakes.find(files.getFirst().toAbsolutePath().resolveSibling(""), List.of())
                : null;
        return new FileSet(root, files, lake == null ? List.of() : List.of(lake + " Every file that matches is read."));
    }

    /** All that is below a folder, down to a depth. */
    private static final class Listing {
        final List<Path> files = new ArrayList<>();
        /** Names that begin with a dot or an underscore, such as Spark's _temporary, and folders that were not entered. */
        private final List<Path> passedOver = new ArrayList<>();

        Listing(Path root, int depth) throws IOException {
            try {
                if (depth > 0) {
                    collect(root, depth);
                }
            } catch (UncheckedIOException failure) {
                throw BadFileException.of(root.toString(), requireNonNull(failure.getCause()));
            }
        }

        List<Path> all() {
            return Stream.concat(files.stream(), passedOver.stream()).toList();
        }

        private void collect(Path folder, int depth) throws IOException {
            for (Path entry : list(folder)) {
                String name = entry.getFileName().toString();
                boolean hidden =
                        name.startsWith(".") || (name.startsWith("_") && !isDataFile(entry) && !name.contains("="));
                if (!hidden && !Files.isDirectory(entry)) {
                    files.add(entry);
                } else if (!hidden && depth > 1 && !leadsBack(entry, folder)) {
                    collect(entry, depth - 1);
                } else {
                    passedOver.add(entry);
                }
            }
        }
    }

    /** A link to a folder above would give every row again. */
    private static boolean leadsBack(Path entry, Path folder) throws IOException {
        return Files.isSymbolicLink(entry) && folder.toRealPath().startsWith(entry.toRealPath());
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException failure) {
            throw BadFileException.of(folder.toString(), failure);
        }
    }

    private static String nearest(Path missing) {
        String[] siblings = missing.toAbsolutePath().resolveSibling("").toFile().list();
        return siblings == null ? "" : Suggestions.didYouMean(String.valueOf(missing.getFileName()), List.of(siblings));
    }
}
