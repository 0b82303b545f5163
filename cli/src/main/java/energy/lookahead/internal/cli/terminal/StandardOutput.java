package energy.lookahead.internal.cli.terminal;

import energy.lookahead.internal.study.files.WriteFailedException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;

/** Standard output that remembers a full disk, which Java's own keeps to itself. A reader that has gone away is no failure. */
public final class StandardOutput extends FilterOutputStream {
    private volatile boolean full;

    public StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            full = full || WriteFailedException.isLackOfSpace(e);
        }
    }

    public boolean isCutShort() {
        return full;
    }
}
