package io.skidgate.metrology.gost81010;

import io.skidgate.metrology.Decimals;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** c·W² + a·W + b: the form in which a laboratory's certificate states its errors. */
public record Curve(double c, double a, double b) {
  public static final Curve ZERO = new Curve(0, 0, 0);

  /**
   * The least-squares polynomial of degree 1 or 2. It needs more distinct points than its degree.
   */
  static Curve fit(double[] x, double[] y, int degree) {
    RealMatrix powers = MatrixUtils.createRealMatrix(x.length, degree + 1);
    for (int i = 0; i < x.length; i++) {
      for (int power = 0; power <= degree; power++) {
        powers.setEntry(i, power, Math.pow(x[i], power));
      }
    }
    double[] solution =
        new QRDecomposition(powers).getSolver().solve(new ArrayRealVector(y)).toArray();
    return new Curve(degree == 2 ? solution[2] : 0, solution[1], solution[0]);
  }

  public double at(double water) {
    return c * water * water + a * water + b;
  }

  /** To 6, 2 and 4 decimals, as the standard orders. */
  public Curve rounded() {
    return new Curve(Decimals.round(c, 6), Decimals.round(a, 2), Decimals.round(b, 4));
  }

  public List<Double> coefficients() {
    return List.of(c + 0.0, a + 0.0, b + 0.0); // Adding 0 turns -0 into 0.
  }

  double lowestBetween(double low, double high) {
    double vertex = c > 0 ? Math.min(high, Math.max(low, -a / (2 * c))) : low;
    return Math.min(at(vertex), Math.min(at(low), at(high)));
  }
}
