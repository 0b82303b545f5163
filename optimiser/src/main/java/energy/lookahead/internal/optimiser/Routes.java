package energy.lookahead.internal.optimiser;

/**
 * The routes by which a release solves a controller's windows. Two routes may choose differently between plans that tie, or that are not
 * proven. A stored shard is restored by solving its last windows again, so a shard keeps the routes of the release that began it.
 */
public enum Routes {
    /** Every cycle limit that binds goes to OR-Tools. */
    RELEASE_1,

    /** Reserves on offer go to OR-Tools, and so does whatever the dynamic program cannot prove. */
    RELEASE_2,

    /** Reserves on offer go to the project's own search first. The searches on a site are short, and keep the best plan that they find. */
    RELEASE_3
}
