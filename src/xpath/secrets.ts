export { maskExpression, maskSecretsOf, readsSecret, secretsInside } from '../masking';
