import { testSignUpPage } from './sign-up-page';

testSignUpPage();
