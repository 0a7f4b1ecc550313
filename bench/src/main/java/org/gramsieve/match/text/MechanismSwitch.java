package org.gramsieve.match.text;

import org.jspecify.annotations.Nullable;

/** Switches mechanisms off. This class is in the library's package to reach the switch. */
public final class MechanismSwitch {
  private MechanismSwitch() {}

  /** Leaves all mechanisms on but this one; or all, if it is null. */
  public static void allBut(@Nullable Mechanism mechanism) {
    Mechanism.switchedOff = mechanism;
  }
}
