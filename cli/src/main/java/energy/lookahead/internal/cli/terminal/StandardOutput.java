package energy.lookahead.internal.cli.terminal;

import energy.lookahead.internal.study.files.WriteFailedException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;

/** Standard output that remembers a full disk, which Java's own keeps to itself. A reader that has gone away is no failure of the command, but shows in
 * {@link java.io.PrintWriter#checkError}. */
public final class StandardOutput extends FilterOutputStream {
    private volatile boolean full;
    private volatile boolean failed;

    public StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            failed = true;
            full = full || WriteFailedException.isLackOfSpace(e);
        }
    }

    /** Only this reports a failed write, since an encoder whose write fails is left with a half-drained buffer. */
    @Override
    public void flush() throws IOException {
        if (failed) {
            throw new IOException("standard output is closed");
        }
    }

    public boolean isCutShort() {
        return full;
    }
}
