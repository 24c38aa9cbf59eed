import { prices } from "shop:prices";
import { renderToStaticMarkup } from "react-dom/server";

interface Product {
  name: string;
  cents: number;
}

function Row({ name, cents }: Product) {
  return <li>{`${name}: ${prices.format(cents)}`}</li>;
}

export function render(products: Product[]): string {
  return renderToStaticMarkup(
    <ul>
      {products.map(product => (
        <Row key={product.name} {...product} />
      ))}
    </ul>,
  );
}

export const hasJit = process.features.jit;
