package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.sites.Site;
import java.util.stream.IntStream;

/**
 * A window in which the battery earns what it takes off a site's bill.
 *
 * @param window the battery and its rules; its prices are not used
 * @param monthEnds the step, exclusive, at which each month ends in the window
 * @param peakMwh the highest import in one interval of the first month so far
 */
public record SiteWindow(Window window, Site site, double hours, Outlook outlook, int[] monthEnds, double peakMwh)
        implements Problem {
    /** The window starts at interval {@code now}. */
    public static SiteWindow of(Window window, Site site, Timeline timeline, int now, Outlook outlook, double peakMwh) {
        IntStream.Builder ends = IntStream.builder();
        for (int end = 0; end < window.steps(); ) {
            end = site.hasPeakCharge() ? Math.min(window.steps(), timeline.nextMonth(now + end) - now) : window.steps();
            ends.add(end);
        }
        return new SiteWindow(
                window, site, timeline.intervalHours(), outlook, ends.build().toArray(), peakMwh);
    }

    @Override
    public int steps() {
        return window.steps();
    }

    public Meter meter(int step) {
        return new Meter(site, hours, outlook.loadMwh()[step], outlook.generationMwh()[step]);
    }

    /** Up to a constant. */
    @Override
    public double objective(double[] netExportMwh) {
        return new Peaks(this).value(SiteStages.of(this), window.movesMwh(netExportMwh));
    }

    @Override
    public boolean admits(double[] netExportMwh) {
        return SiteStages.of(this)
                .admits(window.movesMwh(netExportMwh), 1e-9 * window.storage().maxMwh());
    }

    /** A solution of its stages as a plan. A step that meets the net load or a limit does so to the last bit. */
    public double[] netExportMwh(double[] movesMwh) {
        double[] netExportMwh = window.netExportMwh(movesMwh);
        double noiseMwh = 1e-12 * window.storage().maxMwh();
        for (int step = 0; step < netExportMwh.length; step++) {
            if (netExportMwh[step] != 0) {
                Meter meter = meter(step);
                netExportMwh[step] = Math.abs(netExportMwh[step] - meter.netLoadMwh()) <= noiseMwh
                        ? meter.netLoadMwh()
                        : meter.allowedMwh(netExportMwh[step]);
            }
        }
        return netExportMwh;
    }
}
