package org.cedent.cli.kernel;

/** A cell did not compile, threw, or was interrupted. The message is for the cell's author. */
public final class CellException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CellException(String message) {
    super(message, null, false, false);
  }
}
