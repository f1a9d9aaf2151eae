package org.kinegrad;

import java.util.Locale;

/** The estimators of a derivative. */
public enum Method {
  /** The adjoint method, or for a parameter that does not suit it another one that is valid. */
  AUTO(true),
  /** A finite difference of independent paths. */
  IRN(false),
  /** A finite difference with common random numbers. */
  CRN(false),
  /** A finite difference with common reaction paths. */
  CRP(false),
  /** The coupled finite difference (Anderson 2012), or the double coupling (Wolf 2014). */
  CFD(false),
  /** The rejection-based finite difference (Thanh et al. 2018): all parameters in one run. */
  RFD(false),
  /** The likelihood ratio. */
  LR(true),
  /** The centered likelihood ratio (Arampatzis et al. 2016). */
  CLR(true),
  /** The centered likelihood ratio with its score truncated to a window. */
  TLR(false),
  /** The Poisson path algorithm (Gupta and Khammash 2014). */
  PPA(true),
  /** The pathwise derivative (Wolf 2014), for networks without interruptions. */
  PATHWISE(true),
  /** The pathwise derivative of an average over a window around the reported time. */
  RPD(false),
  /** The pathwise derivative of an approximate process, plus a correction (Wolf 2014). */
  HYBRID(true),
  /** The hybrid method over a window around the reported time. */
  HYBRID_RPD(false),
  /** The likelihood ratio less the noise that an adjoint equation predicts. */
  ADJOINT(true);

  private final boolean unbiased;

  Method(boolean unbiased) {
    this.unbiased = unbiased;
  }

  /** Whether the estimator's expectation is exactly the derivative. */
  public boolean unbiased() {
    return unbiased;
  }

  /** The name on the command line, such as {@code hybrid-rpd}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
