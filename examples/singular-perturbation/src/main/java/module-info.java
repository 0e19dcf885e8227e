module com.example.perturbation {
  requires org.quadrille.api;
  requires org.quadrille.numerics;

  provides org.quadrille.api.Compressor with
      com.example.perturbation.SingularPerturbation;
}
