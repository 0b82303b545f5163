package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.text.Digests;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Release;
import energy.lookahead.internal.scenario.yaml.Source;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The comment at the top of {@code resolved-scenario.yaml}: the version, and each input's SHA-256. */
final class Fingerprints {
    private static final Pattern INPUT = Pattern.compile("(?m)^# {3}([0-9a-f]{64}) {2}(.+)$");

    private Fingerprints() {}

    /** {@code scenario} is only named: what is resolved from it no longer depends on it. */
    static String comment(String use, List<String> facts, @Nullable Path scenario, List<Path> inputs) {
        List<String> lines = new ArrayList<>(List.of(Provenance.OPENING + Release.version() + ".", use));
        lines.addAll(facts);
        if (scenario != null) {
            lines.add("Read from " + Source.absolute(scenario) + ", with the SHA-256 "
                    + of(scenario.toFile()).orElse("unknown"));
        }
        if (!inputs.isEmpty()) {
            lines.add("The SHA-256 of each input:");
        }
        inputs.stream()
                .map(input -> "  " + of(input.toFile()).orElse("unknown") + "  " + Source.absolute(input))
                .distinct()
                .forEach(lines::add);
        return asComment(lines.stream());
    }

    /** No line can end the comment, whatever a user has put into it. */
    static String asComment(Stream<String> lines) {
        return lines.map(line -> "# " + line.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]|\\R", "?") + "\n")
                .collect(Collectors.joining());
    }

    /** The inputs that such a comment lists, in order. */
    static List<String> inputs(String text) {
        return INPUT.matcher(text).results().map(input -> input.group(2)).toList();
    }

    /** The files that such a comment lists, and that now have other contents. */
    static List<String> changedInputs(String text) {
        if (!text.contains(Provenance.OPENING)) {
            return List.of();
        }
        return INPUT.matcher(text)
                .results()
                .filter(input -> of(new File(input.group(2)))
                        .filter(now -> !now.equals(input.group(1)))
                        .isPresent())
                .map(input -> input.group(2))
                .toList();
    }

    /** A warning for each of the {@link #changedInputs}. */
    static List<Notice> changes(String text) {
        return changedInputs(text).stream()
                .map(
                        file -> Notice.warning(
                                "",
                                file
                                        + " has changed since this scenario was resolved; its SHA-256 is no longer the one listed there."))
                .toList();
    }

    /** Empty for a pipe, which can be read only once. */
    private static Optional<String> of(File file) {
        if (!file.isFile()) {
            return Optional.empty();
        }
        try (DigestInputStream in = new DigestInputStream(new FileInputStream(file), Digests.sha256())) {
            in.transferTo(OutputStream.nullOutputStream());
            return Optional.of(HexFormat.of().formatHex(in.getMessageDigest().digest()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
