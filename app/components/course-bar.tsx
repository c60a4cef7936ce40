export { Header as CourseBar } from "./header/header";
