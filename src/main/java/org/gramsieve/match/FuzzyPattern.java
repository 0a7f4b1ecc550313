package org.gramsieve.match;

/** A folded pattern, with the budget that its edits may cost. */
@Internal
public final class FuzzyPattern {}
