module com.example.poles {
  requires org.quadrille.runtime;
}
