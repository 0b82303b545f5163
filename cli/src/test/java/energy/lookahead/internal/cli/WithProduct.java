package energy.lookahead.internal.cli;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a sandbox and the packaged product. */
abstract class WithProduct extends InSandbox {
    Product product;

    @BeforeEach
    void makeProduct() {
        product = new Product(box);
    }

    @AfterEach
    void killLeftovers() {
        product.close();
    }
}
