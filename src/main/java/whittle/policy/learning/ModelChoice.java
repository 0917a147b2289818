package whittle.policy.learning;

/** Which model of its posterior a learner indexes. */
enum ModelChoice {
    DRAW,
    MEAN,
    OPTIMISTIC
}
